#include "render/version2.h"

#include "raster/base/limits.h"
#include "render/canvas/state.h"
#include "render/context2d.h"

void version2_begin_shape(struct canvas *canvas, enum path_kind kind) {
    path_begin(&canvas->path, kind);
}

bool version2_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct vertex_mark mark,
                     struct error *error) {
    struct path *path = &canvas->path;
    if (path->marks.count == MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the shape has over %d vertices", MAX_VERTICES);
    if (path->marks.count != path->mesh.positions.count) // a rounded rectangle has used the path
        path_begin(path, PATH_POLYGON);
    mark.starts_contour = path->is_between_contours || path->marks.count == 0;
    path->is_between_contours = false;
    array_push(&path->marks, mark);
    if (canvas->backend->is_flat)
        array_push(&path->mesh.positions, at);
    else
        canvas->backend->vertex(canvas, at, uv);
    return true;
}

void version2_begin_contour(struct canvas *canvas) {
    canvas->path.is_between_contours = true;
}

void version2_end_contour(struct canvas *canvas, bool closes) {
    struct path *path = &canvas->path;
    if (!closes || path->is_between_contours || path->marks.count == 0)
        return;
    struct vertex_mark *first = &array_last(&path->marks);
    while (!first->starts_contour)
        first--;
    first->closes_contour = path->is_between_contours = true;
}

static void trace_spans(struct path2d *outline, const struct path *path) {
    array_each (span, &path->spans.list) {
        const vec3s end = path->mesh.positions.items[span->vertices[0]];
        vec3s c[4];
        switch (span->kind) {
        case SPAN_MOVE: path2d_move_to(outline, end.x, end.y); break;
        case SPAN_LINE: path2d_line_to(outline, end.x, end.y); break;
        case SPAN_CLOSE: path2d_close(outline); break;
        case SPAN_QUADRATIC:
        case SPAN_CUBIC:
        case SPAN_SPLINE:
            span_controls(span, &path->mesh, c);
            path2d_cubic_to(outline, c[1].x, c[1].y, c[2].x, c[2].y, c[3].x, c[3].y);
            break;
        }
    }
}

static void trace_pieces(struct path2d *outline, const struct path *path) {
    static const struct {
        size_t size, stride, corners[4];
    } kinds[] = {
        [PATH_LINES] = { 2, 2, { 0, 1 } },
        [PATH_TRIANGLES] = { 3, 3, { 0, 1, 2 } },
        [PATH_TRIANGLE_STRIP] = { 3, 1, { 0, 1, 2 } },
        [PATH_TRIANGLE_FAN] = { 3, 1, { 0, 1, 2 } },
        [PATH_QUADS] = { 4, 4, { 0, 1, 2, 3 } },
        [PATH_QUAD_STRIP] = { 4, 2, { 0, 1, 3, 2 } },
    };
    const vec3s *points = path->mesh.positions.items;
    const size_t size = kinds[path->kind].size, *corners = kinds[path->kind].corners;
    for (size_t i = 0; i + size <= path->mesh.positions.count; i += kinds[path->kind].stride) {
        const vec3s first = points[path->kind == PATH_TRIANGLE_FAN ? 0 : i];
        path2d_move_to(outline, first.x, first.y);
        for (size_t k = 1; k < size; k++)
            path2d_line_to(outline, points[i + corners[k]].x, points[i + corners[k]].y);
        if (size > 2)
            path2d_close(outline);
    }
}

static void draw_flat(struct canvas *canvas) {
    const struct path *path = &canvas->path;
    if (!canvas->is_clipping)
        context2d_begin_path(canvas->context);
    (path->kind == PATH_POLYGON ? trace_spans : trace_pieces)(context2d_path(canvas->context),
                                                              path);
    if (canvas->is_clipping)
        return;
    if (canvas->state.style.has_fill && path->kind != PATH_LINES)
        context2d_fill(canvas->context, NULL, FILL_NONZERO);
    if (canvas->state.style.has_stroke)
        context2d_stroke(canvas->context, NULL);
}

bool version2_end_shape(struct canvas *canvas, bool closes, int instances, struct error *error) {
    struct path *path = &canvas->path;
    const enum path_kind kind = path->kind;
    if (path->marks.count == 0)
        return true;
    if (kind == PATH_POINTS)
        path_stretch_points(path);
    if (kind == PATH_POLYGON) {
        path->marks.items[0].closes_contour |= closes;
        spans_read(&path->spans, path->marks.items, (uint32_t)path->marks.count);
        if (path->spans.has_unfinished_curve)
            warn(error, "a Bezier curve is left out: after its start, it needs as many calls of "
                        "bezierVertex() as bezierOrder() says, each with one point");
    }
    if (canvas->state.style.has_simple_strokes) // p5.js leaves out the vertices' stroke colours
        array_each (color, &path->mesh.stroke_colors)
            *color = (vec4s){ .a = 1 };
    bool is_drawn = true;
    if (canvas->backend->is_flat)
        draw_flat(canvas);
    else
        is_drawn = (kind != PATH_POLYGON || path_flatten(path, error)) &&
                   canvas->backend->end_path(canvas, false, instances, error);
    path_begin(path, kind);
    return is_drawn;
}

bool version2_point(struct canvas *canvas, vec3s at, struct error *error) {
    const bool is_disc = canvas->backend->is_flat && canvas->state.style.cap == CAP_ROUND;
    return is_disc ? draw_point(canvas, at, error)
                   : draw_line(canvas, at, point_stretched(at), error);
}

void version2_set_curve_density(struct canvas *canvas, float density) {
    canvas->path.curve_density = density;
}

bool version2_is_used(const struct canvas *canvas) {
    return canvas->path.curve_density > 0;
}

void version2_defer_fill(struct canvas *canvas) {
    canvas->state.style.has_fill = true;
    canvas->state.style.fill = glms_vec4_broadcast(-1);
}

mat4s version2_screen_matrix(const struct canvas *canvas) {
    const struct target_desc *desc = &canvas->state.target->desc;
    if (canvas->backend->is_flat) {
        const vec3s to_units = { { 1 / desc->density, 1 / desc->density, 1 } };
        return glms_mat4_mul(glms_scale_make(to_units),
                             affine_to_mat4(&context2d_state(canvas->context)->draw.transform));
    }
    const struct camera *camera = &canvas->state.camera;
    const vec3s half = { { desc->width / 2, desc->height / 2, 0.5F } };
    const mat4s viewport =
        glms_scale(glms_translate_make(half), (vec3s){ { half.x, -half.y, half.z } });
    return glms_mat4_mul(glms_mat4_mul(viewport, camera->projection),
                         glms_mat4_mul(camera->view, canvas->state.model));
}
