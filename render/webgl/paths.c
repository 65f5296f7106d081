// beginShape() to endShape().
#include "render/shapes.h"

#include "raster/base/limits.h"

struct vertex_look current_vertex_look(const struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    return (struct vertex_look){ .normal = style->normal,
                                 .fill = style->fill,
                                 .stroke = style->stroke };
}

bool shape_begin(struct canvas *canvas, enum path_kind kind, struct error *error) {
    if (canvas->is_in_shape)
        warn(error, "the last beginShape() has had no endShape(), so its vertices are dropped");
    path_begin(&canvas->path, kind);
    canvas->is_in_shape = true;
    canvas->is_in_contour = false;
    return true;
}

static bool check_open(const struct canvas *canvas, const char *command, struct error *error) {
    if (!canvas->is_in_shape)
        return fail(error, ERROR_INPUT, "%s() has no beginShape() before it", command);
    if (canvas->path.mesh.positions.count > MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the shape has over %d vertices", MAX_VERTICES);
    return true;
}

static bool check_started(const struct canvas *canvas, const char *command, struct error *error) {
    const struct path *path = &canvas->path;
    const size_t first = path->contour_ends.count ? array_last(&path->contour_ends) : 0;
    return check_open(canvas, command, error) &&
           (path->mesh.positions.count > first ||
            fail(error, ERROR_INPUT, "%s() needs a vertex() to start from", command));
}

bool shape_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct error *error) {
    if (!check_open(canvas, "vertex", error))
        return false;
    const struct style *style = &canvas->state.style;
    struct vertex_look look = current_vertex_look(canvas);
    look.uv = uv;
    if (style->texture && !style->has_normalized_uvs)
        look.uv = (vec2s){ { uv.u / style->texture->width, uv.v / style->texture->height } };
    path_vertex(&canvas->path, at, &look);
    return true;
}

bool shape_bezier_vertex(struct canvas *canvas, const vec3s points[3], struct error *error) {
    if (!check_started(canvas, "bezierVertex", error))
        return false;
    const struct vertex_look look = current_vertex_look(canvas);
    path_cubic(&canvas->path, points, canvas->settings.curve_detail, &look);
    return true;
}

bool shape_quadratic_vertex(struct canvas *canvas, const vec3s points[2], struct error *error) {
    if (!check_started(canvas, "quadraticVertex", error))
        return false;
    const struct vertex_look look = current_vertex_look(canvas);
    path_quadratic(&canvas->path, points[0], points[1], canvas->settings.curve_detail, &look);
    return true;
}

bool shape_curve_vertex(struct canvas *canvas, vec3s at, struct error *error) {
    if (!check_open(canvas, "curveVertex", error))
        return false;
    const struct vertex_look look = current_vertex_look(canvas);
    path_spline(&canvas->path, at, canvas->settings.curve_tightness, canvas->settings.curve_detail,
                &look);
    return true;
}

bool shape_begin_contour(struct canvas *canvas, struct error *error) {
    if (!check_open(canvas, "beginContour", error))
        return false;
    if (canvas->path.kind != PATH_POLYGON)
        return fail(error, ERROR_INPUT, "a contour needs a beginShape() with no kind, or TESS");
    path_break(&canvas->path);
    canvas->is_in_contour = true;
    return true;
}

bool shape_end_contour(struct canvas *canvas, struct error *error) {
    if (!canvas->is_in_contour)
        return fail(error, ERROR_INPUT, "endContour() has no beginContour() before it");
    canvas->is_in_contour = false;
    return true;
}

// p5.js stores a strip's triangles backwards, which computeNormals() then shows.
static void reverse_triangles(struct mesh *mesh) {
    for (uint32_t *corners = mesh->indices.items, i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t first = corners[i];
        corners[i] = corners[i + 2];
        corners[i + 2] = first;
    }
}

bool shape_end(struct canvas *canvas, bool closes, int instances, struct error *error) {
    if (!check_open(canvas, "endShape", error))
        return false;
    canvas->is_in_shape = canvas->is_in_contour = false;
    struct path *path = &canvas->path;
    const struct style *style = &canvas->state.style;
    const bool is_points = path->kind == PATH_POINTS;
    if (is_points && !style->has_stroke)
        return true;
    if (!canvas_skips(canvas) && !path_finish(path, closes, style->has_fill, error))
        return false;
    if (canvas->building && (path->kind == PATH_TRIANGLE_STRIP || path->kind == PATH_QUAD_STRIP))
        reverse_triangles(&path->mesh);
    const struct shape shape = {
        .mesh = &path->mesh,
        .model = canvas->state.model,
        .fills = style->has_fill && !is_points && path->kind != PATH_LINES,
        .strokes = style->has_stroke,
        .is_points = is_points,
        .instances = instances,
    };
    return canvas_draw(canvas, &shape, error);
}
