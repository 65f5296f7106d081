// beginShape() to endShape(): checks the order of the calls, and passes them to the back end.
#include "render/shapes.h"

#include <string.h>

#include "raster/base/limits.h"
#include "render/canvas/state.h"

bool shape_begin(struct canvas *canvas, enum path_kind kind, struct error *error) {
    if (canvas->is_in_shape)
        warn(error, "the last beginShape() has had no endShape(), so its vertices are dropped");
    canvas->backend->begin_path(canvas, kind);
    canvas->is_in_shape = true;
    canvas->is_in_contour = false;
    return true;
}

void shape_resume(struct canvas *canvas) {
    if (!canvas->is_in_shape && !canvas->backend->is_flat)
        canvas->backend->begin_path(canvas, PATH_POLYGON);
    canvas->is_in_shape = true;
}

static bool check_open(const struct canvas *canvas, const char *command, struct error *error) {
    if (!canvas->is_in_shape)
        return fail(error, ERROR_INPUT, "%s() has no beginShape() before it", command);
    if (canvas->backend->path_progress(canvas).vertex_count > MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the shape has over %d vertices", MAX_VERTICES);
    return true;
}

static bool check_started(const struct canvas *canvas, const char *command, struct error *error) {
    return check_open(canvas, command, error) &&
           (canvas->backend->path_progress(canvas).has_current_point ||
            fail(error, ERROR_INPUT, "%s() needs a vertex() to start from", command));
}

bool shape_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct error *error) {
    if (!check_open(canvas, "vertex", error))
        return false;
    canvas->backend->vertex(canvas, at, uv);
    return true;
}

bool shape_move_to(struct canvas *canvas, vec3s at, struct error *error) {
    if (!shape_vertex(canvas, at, (vec2s){ 0 }, error))
        return false;
    if (canvas->backend->detach_vertex)
        canvas->backend->detach_vertex(canvas);
    return true;
}

bool shape_bezier_vertex(struct canvas *canvas, const vec3s points[3], struct error *error) {
    if (!check_started(canvas, "bezierVertex", error))
        return false;
    canvas->backend->cubic_to(canvas, points, canvas->settings.curve_detail);
    return true;
}

bool shape_quadratic_vertex(struct canvas *canvas, const vec3s points[2], struct error *error) {
    if (!check_started(canvas, "quadraticVertex", error))
        return false;
    canvas->backend->quadratic_to(canvas, points);
    return true;
}

bool shape_curve_vertex(struct canvas *canvas, vec3s at, struct error *error) {
    if (!check_open(canvas, "curveVertex", error))
        return false;
    canvas->backend->spline_to(canvas, at);
    return true;
}

bool shape_begin_contour(struct canvas *canvas, struct error *error) {
    if (!check_open(canvas, "beginContour", error))
        return false;
    if (canvas->backend->path_progress(canvas).kind != PATH_POLYGON)
        return fail(error, ERROR_INPUT, "a contour needs a beginShape() with no kind, or TESS");
    canvas->backend->begin_contour(canvas);
    canvas->is_in_contour = true;
    return true;
}

bool shape_end_contour(struct canvas *canvas, struct error *error) {
    if (!canvas->is_in_contour)
        return fail(error, ERROR_INPUT, "endContour() has no beginContour() before it");
    canvas->is_in_contour = false;
    if (canvas->backend->end_contour)
        canvas->backend->end_contour(canvas);
    return true;
}

bool shape_end(struct canvas *canvas, bool closes, int instances, struct error *error) {
    if (!check_open(canvas, "endShape", error))
        return false;
    canvas->is_in_shape = canvas->is_in_contour = false;
    return canvas->backend->end_path(canvas, closes, instances, error);
}

void shape_vertex_property(struct canvas *canvas, const char *name, const float *values, int size) {
    path_set_property(&canvas->path, name, values, size);
}

size_t shape_property_count(const struct canvas *canvas, const char *name) {
    array_each (property, &canvas->path.properties)
        if (strcmp(property->name, name) == 0)
            return canvas->path.properties.count;
    return canvas->path.properties.count + 1;
}
