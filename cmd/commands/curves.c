#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/shapes.h"

enum curve_kind { BEZIER, SPLINE };

static bool run_curve(struct call *call) {
    vec3s points[4];
    return call_points(call, 4, points) &&
           (call->command->variant == BEZIER ? draw_bezier : draw_curve)(call_canvas(call), points,
                                                                         call->error);
}

static bool run_detail(struct call *call) {
    struct canvas_settings *settings = call_settings(call);
    return call->command->variant == BEZIER ? call_detail(call, 0, 1, &settings->bezier_detail)
                                            : call_detail(call, 0, 3, &settings->curve_detail);
}

static bool run_tightness(struct call *call) {
    return call_float(call, 0, &call_settings(call)->curve_tightness);
}

static bool measure(struct call *call, double (*function)(const double controls[4], double t)) {
    double numbers[5] = { 0 }, controls[4];
    if (!call_numbers(call, 0, 5, numbers))
        return false;
    if (call->command->variant == BEZIER)
        return call_give_number(call, function(numbers, numbers[4]));
    spline_to_bezier(controls, numbers, call_settings(call)->curve_tightness);
    return call_give_number(call, function(controls, numbers[4]));
}

static bool run_point(struct call *call) {
    return measure(call, bezier_point);
}

static bool run_tangent(struct call *call) {
    return measure(call, bezier_tangent);
}

#define FOUR_POINTS                                                                                \
    "x1, y1, x2, y2, x3, y3, x4, y4 | x1, y1, z1, x2, y2, z2, x3, y3, z3, x4, y4, z4"

static const struct command commands[] = {
    { "bezier", FOUR_POINTS, "Draws a cubic Bézier curve from the first point to the last.",
      .run = run_curve, .variant = BEZIER },
    { "bezierDetail", "steps", "Sets the steps of bezier(), 20 at first.", .run = run_detail,
      .variant = BEZIER },
    { "bezierPoint", "a, b, c, d, t", "One coordinate along such a curve.", .run = run_point,
      .variant = BEZIER },
    { "bezierTangent", "a, b, c, d, t", "How fast that changes.", .run = run_tangent,
      .variant = BEZIER },
    { "curve", FOUR_POINTS, "Draws a Catmull-Rom curve from the second point to the third.",
      .run = run_curve, .variant = SPLINE },
    { "curveDetail", "steps",
      "Sets the steps of curve(), curved vertices and rounded corners, 20 at first.",
      .run = run_detail, .variant = SPLINE },
    { "curveTightness", "amount", "Straightens such curves: 0 at first, 1 for lines.",
      .run = run_tightness },
    { "curvePoint", "a, b, c, d, t", "One coordinate along such a curve.", .run = run_point,
      .variant = SPLINE },
    { "curveTangent", "a, b, c, d, t", "How fast that changes.", .run = run_tangent,
      .variant = SPLINE },
    { 0 },
};

const struct subject curves_subject = { "Curves", .commands = commands };
