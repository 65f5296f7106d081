#include "render/webgl/paths.h"

struct vertex_attributes current_vertex_attributes(const struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    return (struct vertex_attributes){ .normal = style->normal,
                                       .fill = style->fill,
                                       .stroke = style->stroke };
}

void webgl_begin_path(struct canvas *canvas, enum path_kind kind) {
    path_begin(&canvas->path, kind);
    canvas->path.has_p5_quirks = canvas->settings.has_p5_quirks && !canvas->is_lone_curve;
}

void webgl_vertex(struct canvas *canvas, vec3s at, vec2s uv) {
    const struct style *style = &canvas->state.style;
    struct vertex_attributes look = current_vertex_attributes(canvas);
    look.uv = uv;
    if (style->texture && !style->has_normalized_uvs)
        look.uv = (vec2s){ { uv.u / style->texture->width, uv.v / style->texture->height } };
    path_vertex(&canvas->path, at, &look);
}

void webgl_cubic_to(struct canvas *canvas, const vec3s points[3], int detail) {
    const struct vertex_attributes look = current_vertex_attributes(canvas);
    path_cubic(&canvas->path, points, detail, &look);
}

void webgl_quadratic_to(struct canvas *canvas, const vec3s points[2]) {
    const struct vertex_attributes look = current_vertex_attributes(canvas);
    path_quadratic(&canvas->path, points[0], points[1], canvas->settings.curve_detail, &look);
}

void webgl_spline_to(struct canvas *canvas, vec3s at) {
    const struct vertex_attributes look = current_vertex_attributes(canvas);
    path_spline(&canvas->path, at, canvas->settings.curve_tightness, canvas->settings.curve_detail,
                &look);
}

void webgl_begin_contour(struct canvas *canvas) {
    path_break(&canvas->path);
}

struct path_progress webgl_path_progress(const struct canvas *canvas) {
    const struct path *path = &canvas->path;
    const size_t count = path->mesh.positions.count;
    const size_t first = path->contour_ends.count ? array_last(&path->contour_ends) : 0;
    return (struct path_progress){ path->kind, count, .has_current_point = count > first };
}

// p5.js stores a strip's triangles backwards, which computeNormals() then shows.
static void reverse_triangles(struct mesh *mesh) {
    for (uint32_t *corners = mesh->indices.items, i = 0; i < mesh->indices.count; i += 3) {
        const uint32_t first = corners[i];
        corners[i] = corners[i + 2];
        corners[i + 2] = first;
    }
}

bool webgl_end_path(struct canvas *canvas, bool closes, int instances, struct error *error) {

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
