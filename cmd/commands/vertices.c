#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "raster/base/limits.h"
#include "render/shapes.h"

// The canvas whose shape a call adds to. In a sketch that shape need not have begun.
static struct canvas *shape_canvas(const struct call *call) {
    struct canvas *canvas = call_canvas(call);
    if (call->host->is_forgiving)
        shape_resume(canvas);
    return canvas;
}

static bool run_begin_shape(struct call *call) {
    static const struct choice kinds[] = {
        PATH_KIND_CHOICES,
        { "TESS", PATH_POLYGON },
        { 0 },
    };
    int kind = PATH_POLYGON;
    return call_choice_or_default(call, 0, kinds, &kind) &&
           shape_begin(call_canvas(call), kind, call->error);
}

bool call_instances(const struct call *call, int index, int *count) {
    if (!call_int(call, index, count))
        return false;
    if (*count > MAX_VERTICES)
        return fail(call->error, ERROR_LIMIT, "%d instances are over the limit of %d", *count,
                    MAX_VERTICES);
    if (*count < 1) {
        warn(call->error, "%s() draws at least one instance, as in p5.js", call->command->name);
        *count = 1;
    }
    return true;
}

bool call_closes(const struct call *call, bool *closes) {
    static const struct choice modes[] = { { "CLOSE", true }, { "OPEN", false }, { 0 } };
    int mode = false;
    const bool is_read = call_choice_or_default(call, 0, modes, &mode);
    *closes = mode;
    return is_read;
}

static bool run_end_shape(struct call *call) {
    bool closes;
    int count = 1;
    return call_closes(call, &closes) &&
           (call_is_2d_sketch(call) || call_instances(call, 1, &count)) &&
           shape_end(shape_canvas(call), closes, count, call->error);
}

// In p5.js's 2D mode a third argument that is true starts a new subpath.
static bool add_2d_vertex(const struct call *call) {
    vec3s at = { 0 };
    if (!call_floats(call, 0, 2, at.raw))
        return false;
    return call->count > 2 && value_is_true(call->arguments[2])
               ? shape_move_to(shape_canvas(call), at, call->error)
               : shape_vertex(shape_canvas(call), at, (vec2s){ 0 }, call->error);
}

static bool run_vertex(struct call *call) {
    if (call_is_2d_sketch(call))
        return add_2d_vertex(call);
    const int size = call->count % 2 ? 3 : 2;
    vec3s at = { 0 };
    vec2s uv = { 0 };
    return call_floats(call, 0, size, at.raw) && call_floats(call, size, 2, uv.raw) &&
           shape_vertex(shape_canvas(call), at, uv, call->error);
}

static bool run_bezier_vertex(struct call *call) {
    vec3s points[3];
    return call_points(call, 3, points) &&
           shape_bezier_vertex(shape_canvas(call), points, call->error);
}

static bool run_quadratic_vertex(struct call *call) {
    vec3s points[2];
    return call_points(call, 2, points) &&
           shape_quadratic_vertex(shape_canvas(call), points, call->error);
}

static bool run_curve_vertex(struct call *call) {
    vec3s at;
    return call_points(call, 1, &at) && shape_curve_vertex(shape_canvas(call), at, call->error);
}

static bool run_normal(struct call *call) {
    vec3s normal = call_style(call)->normal;
    if (!call_point(call, &(int){ 0 }, &normal))
        return false;
    call_style(call)->normal = normal;
    return true;
}

static bool run_begin_contour(struct call *call) {
    return shape_begin_contour(shape_canvas(call), call->error);
}

static bool run_end_contour(struct call *call) {
    return shape_end_contour(call_canvas(call), call->error);
}

static const struct command commands[] = {
    { "beginShape", "[kind]",
      "Starts a polygon, or POINTS, LINES, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS or "
      "QUAD_STRIP.",
      .run = run_begin_shape },
    { "endShape", "[mode], [count]", "Draws it, CLOSE or OPEN, as so many instances.",
      .run = run_end_shape },
    { "vertex", "x, y, [u, v] | x, y, z, [u, v]",
      "Adds a vertex, with the current fill, stroke and normal.", .run = run_vertex },
    { "bezierVertex", "x2, y2, x3, y3, x4, y4 | x2, y2, z2, x3, y3, z3, x4, y4, z4",
      "Adds a cubic curve from the last vertex.", .run = run_bezier_vertex },
    { "quadraticVertex", "cx, cy, x, y | cx, cy, cz, x, y, z",
      "Adds a quadratic curve from the last vertex.", .run = run_quadratic_vertex },
    { "curveVertex", "x, y, [z]",
      "Adds a point of a Catmull-Rom curve. The first and the last only steer it.",
      .run = run_curve_vertex },
    { "normal", "x, y, z | vector", "Sets the normal of the vertices that follow.",
      .run = run_normal, .needs_webgl = true },
    { "beginContour", "", "Starts a hole, wound against the outline.", .run = run_begin_contour },
    { "endContour", "", "Ends it.", .run = run_end_contour },
    { 0 },
};

const struct subject vertices_subject = { "Vertices", .commands = commands };
