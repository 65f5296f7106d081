#include "render/flat/p5_vertices.h"

#include "render/flat/p5_shapes.h"

void flat_begin_path(struct canvas *canvas, enum path_kind kind) {
    struct flat_shape *shape = &flat_of(canvas)->shape;
    shape->kind = kind;
    shape->vertices.count = shape->paints.count = shape->contour_start = 0;
    shape->has_bezier = shape->has_spline = shape->has_contour = shape->is_past_contour = false;
}

static void add_vertex(struct flat_canvas *flat, struct shape_vertex vertex) {
    struct flat_shape *shape = &flat->shape;
    if (shape->is_past_contour) // p5.js loses a vertex that follows a contour
        return;
    if (shape->has_contour && shape->vertices.count == shape->contour_start)
        vertex.kind = VERTEX_MOVE;
    array_push(&shape->vertices, vertex);
    if (shape->kind != PATH_POLYGON)
        array_push(&shape->paints,
                   (struct vertex_paints){ flat->memory.fill, flat->memory.stroke });
}

static vec2s flatten(vec3s point) {
    return (vec2s){ { point.x, point.y } };
}

void flat_vertex(struct canvas *canvas, vec3s at, vec2s uv) {
    (void)uv;
    add_vertex(flat_of(canvas), (struct shape_vertex){ VERTEX_LINE, { flatten(at) } });
}

void flat_detach_vertex(struct canvas *canvas) {
    struct flat_shape *shape = &flat_of(canvas)->shape;
    if (!shape->is_past_contour)
        array_last(&shape->vertices).kind = VERTEX_MOVE;
}

void flat_cubic_to(struct canvas *canvas, const vec3s points[3], int detail) {
    (void)detail;
    flat_of(canvas)->shape.has_bezier = true;
    add_vertex(flat_of(canvas),
               (struct shape_vertex){
                   VERTEX_CUBIC, { flatten(points[0]), flatten(points[1]), flatten(points[2]) } });
}

void flat_quadratic_to(struct canvas *canvas, const vec3s points[2]) {
    flat_of(canvas)->shape.has_bezier = true;
    add_vertex(flat_of(canvas), (struct shape_vertex){
                                    VERTEX_QUADRATIC, { flatten(points[0]), flatten(points[1]) } });
}

void flat_spline_to(struct canvas *canvas, vec3s at) {
    flat_of(canvas)->shape.has_spline = true;
    flat_vertex(canvas, at, (vec2s){ 0 });
}

// Adds the vertex at `index` again, as the end of a line.
static void repeat_vertex(struct flat_shape *shape, size_t index) {
    const struct shape_vertex vertex = { VERTEX_LINE, { shape->vertices.items[index].points[0] } };
    array_push(&shape->vertices, vertex);
    if (shape->kind != PATH_POLYGON) {
        const struct vertex_paints paints = shape->paints.items[index];
        array_push(&shape->paints, paints);
    }
}

// The outline and each contour lead back to their starts, even in a shape that is left open.
void flat_begin_contour(struct canvas *canvas) {
    struct flat_shape *shape = &flat_of(canvas)->shape;
    if (!shape->has_contour && shape->vertices.count > 0)
        repeat_vertex(shape, 0);
    shape->has_contour = true;
    shape->is_past_contour = false;
    shape->contour_start = shape->vertices.count;
}

void flat_end_contour(struct canvas *canvas) {
    struct flat_shape *shape = &flat_of(canvas)->shape;
    if (shape->vertices.count > shape->contour_start)
        repeat_vertex(shape, shape->contour_start);
    shape->is_past_contour = true;
}

struct path_progress flat_path_progress(const struct canvas *canvas) {
    const struct flat_shape *shape = &flat_of(canvas)->shape;
    return (struct path_progress){ shape->kind, shape->vertices.count,
                                   .has_current_point = shape->vertices.count > 0 };
}

static vec2s position(const struct flat_shape *shape, size_t index) {
    return shape->vertices.items[index].points[0];
}

// One curveVertex() makes a Catmull-Rom spline of all the shape's vertices.
static void trace_spline(struct path2d *path, const struct flat_shape *shape, double tightness,
                         bool closes) {
    const size_t count = shape->vertices.count;
    const double pull = (1 - tightness) / 6;
    path2d_move_to(path, position(shape, 1).x, position(shape, 1).y);
    for (size_t i = 1; i + 2 < count; i++) {
        const vec2s before = position(shape, i - 1), from = position(shape, i);
        const vec2s to = position(shape, i + 1), after = position(shape, i + 2);
        path2d_cubic_to(path, from.x + pull * (to.x - before.x), from.y + pull * (to.y - before.y),
                        to.x - pull * (after.x - from.x), to.y - pull * (after.y - from.y), to.x,
                        to.y);
    }
    if (closes)
        path2d_line_to(path, position(shape, count - 1).x, position(shape, count - 1).y);
}

static void trace_outline(struct path2d *path, const struct flat_shape *shape, bool closes) {
    path2d_move_to(path, position(shape, 0).x, position(shape, 0).y);
    for (size_t i = 1; i < shape->vertices.count; i++) {
        const vec2s *p = shape->vertices.items[i].points;
        switch (shape->vertices.items[i].kind) {
        case VERTEX_MOVE:
            if (closes && !shape->has_bezier)
                path2d_close(path);
            path2d_move_to(path, p[0].x, p[0].y);
            break;
        case VERTEX_LINE: path2d_line_to(path, p[0].x, p[0].y); break;
        case VERTEX_QUADRATIC: path2d_quad_to(path, p[0].x, p[0].y, p[1].x, p[1].y); break;
        case VERTEX_CUBIC:
            path2d_cubic_to(path, p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y);
            break;
        }
    }
}

static void finish_path(struct canvas *canvas, struct path2d *path, bool closes) {
    if (closes)
        path2d_close(path);
    flat_paint_path(canvas);
}

static void draw_polygon(struct canvas *canvas, const struct flat_shape *shape, bool closes) {
    if (shape->has_spline && shape->vertices.count < 4)
        return;
    struct path2d *path = flat_start_path(canvas);
    if (shape->has_spline)
        trace_spline(path, shape, canvas->settings.curve_tightness, closes);
    else
        trace_outline(path, shape, closes);
    finish_path(canvas, path, closes);
}

// Each piece of a shape with a kind takes the colours of its last vertex, and they stay in use.
static void use_paints_of(struct canvas *canvas, size_t index, bool fills) {
    struct flat_canvas *flat = flat_of(canvas);
    if (canvas->is_clipping)
        return;
    if (fills && canvas->state.style.has_fill)
        flat_set_fill(flat, &flat->shape.paints.items[index].fill);
    if (canvas->state.style.has_stroke)
        flat_set_stroke(flat, &flat->shape.paints.items[index].stroke);
}

static void trace_piece(struct path2d *path, const struct flat_shape *shape, const size_t *indices,
                        size_t count) {
    for (size_t i = 0; i < count; i++) {
        const vec2s point = position(shape, indices[i]);
        (i == 0 ? path2d_move_to : path2d_line_to)(path, point.x, point.y);
    }
}

static void draw_piece(struct canvas *canvas, const size_t *indices, size_t count, bool closes) {
    struct path2d *path = flat_start_path(canvas);
    trace_piece(path, &flat_of(canvas)->shape, indices, count);
    finish_path(canvas, path, closes);
}

static void draw_strokes(struct canvas *canvas, const struct flat_shape *shape) {
    const size_t size = shape->kind == PATH_POINTS ? 1 : 2;
    for (size_t i = 0; i + size <= shape->vertices.count; i += size) {
        const vec2s first = position(shape, i), last = position(shape, i + size - 1);
        const vec3s from = { { first.x, first.y, 0 } }, to = { { last.x, last.y, 0 } };
        use_paints_of(canvas, i + size - 1, false);
        if (size == 1)
            flat_point(canvas, from, NULL);
        else
            flat_line(canvas, from, to, NULL);
    }
}

static void draw_triangles(struct canvas *canvas, size_t count) {
    for (size_t i = 0; i + 2 < count; i += 3) {
        use_paints_of(canvas, i + 2, true);
        draw_piece(canvas, (size_t[]){ i, i + 1, i + 2 }, 3, true);
    }
}

static void draw_quads(struct canvas *canvas, size_t count, bool closes) {
    for (size_t i = 0; i + 3 < count; i += 4) {
        use_paints_of(canvas, i + 3, true);
        draw_piece(canvas, (size_t[]){ i, i + 1, i + 2, i + 3, i }, 5, closes);
    }
}

// In both strips each piece leaves out its last edge, which the next one draws.
static void draw_triangle_strip(struct canvas *canvas, size_t count, bool closes) {
    for (size_t i = 0; i + 1 < count; i++) {
        const size_t size = i + 2 < count ? 3 : 2;
        use_paints_of(canvas, i + size - 1, true);
        draw_piece(canvas, (size_t[]){ i + 1, i, i + 2 }, size, closes);
    }
}

static void draw_quad_strip(struct canvas *canvas, size_t count, bool closes) {
    for (size_t i = 0; count > 3 && i + 1 < count; i += 2) {
        if (i + 3 < count) {
            use_paints_of(canvas, i + 3, true);
            draw_piece(canvas, (size_t[]){ i + 2, i, i + 1, i + 3 }, 4, closes);
        } else {
            draw_piece(canvas, (size_t[]){ i, i + 1 }, 2, closes);
        }
    }
}

static bool paints_differ(const struct style *style, const struct vertex_paints *a,
                          const struct vertex_paints *b) {
    return (style->has_fill && !believed_paints_equal(&a->fill, &b->fill)) ||
           (style->has_stroke && !believed_paints_equal(&a->stroke, &b->stroke));
}

// Triangles in a row that have the same colours are one path.
static void draw_fan(struct canvas *canvas, const struct flat_shape *shape, bool closes) {
    const size_t count = shape->vertices.count;
    if (count < 3)
        return;
    struct path2d *path = flat_start_path(canvas);
    for (size_t i = 2; i < count; i++) {
        const struct vertex_paints *paints = &shape->paints.items[i];
        trace_piece(path, shape, (size_t[]){ 0, i - 1, i, 0 }, 4);
        if (i + 1 < count && paints_differ(&canvas->state.style, paints, paints + 1)) {
            use_paints_of(canvas, i, true);
            flat_paint_path(canvas);
            use_paints_of(canvas, i + 1, true);
            path = flat_start_path(canvas);
        }
    }
    finish_path(canvas, path, closes);
}

static void draw_shape(struct canvas *canvas, const struct flat_shape *shape, bool closes) {
    const size_t count = shape->vertices.count;
    switch (shape->kind) {
    case PATH_POLYGON: draw_polygon(canvas, shape, closes); break;
    case PATH_POINTS:
    case PATH_LINES:
        if (canvas->state.style.has_stroke)
            draw_strokes(canvas, shape);
        break;
    case PATH_TRIANGLES: draw_triangles(canvas, count); break;
    case PATH_TRIANGLE_STRIP: draw_triangle_strip(canvas, count, closes); break;
    case PATH_TRIANGLE_FAN: draw_fan(canvas, shape, closes); break;
    case PATH_QUADS: draw_quads(canvas, count, closes); break;
    case PATH_QUAD_STRIP: draw_quad_strip(canvas, count, closes); break;
    }
}

bool flat_end_path(struct canvas *canvas, bool closes, int instances, struct error *error) {
    (void)instances, (void)error;
    struct flat_shape *shape = &flat_of(canvas)->shape;
    const size_t count = shape->vertices.count, paint_count = shape->paints.count;
    if (count > 0 && flat_has_paint(canvas)) {
        // p5.js closes a shape of any kind by adding its first vertex twice. That shows in splines,
        // strips and translucent points.
        for (int i = 0; i < 2 && closes && !shape->has_contour; i++)
            repeat_vertex(shape, 0);
        draw_shape(canvas, shape, closes);
    }
    // The vertices stay, for a program that goes on without beginShape().
    shape->vertices.count = count;
    shape->paints.count = paint_count;
    shape->has_bezier = shape->has_spline = shape->has_contour = shape->is_past_contour = false;
    return true;
}
