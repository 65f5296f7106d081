#include "render/geometry/cubic.h"

// The sum is relative to the first control point, so that four equal ones give exactly that value.
double bezier_point(const double controls[4], double t) {
    const double s = 1 - t, origin = controls[0];
    return origin + 3 * s * s * t * (controls[1] - origin) +
           3 * s * t * t * (controls[2] - origin) + t * t * t * (controls[3] - origin);
}

double bezier_tangent(const double controls[4], double t) {
    const double s = 1 - t;
    return 3 * (s * s * (controls[1] - controls[0]) + 2 * s * t * (controls[2] - controls[1]) +
                t * t * (controls[3] - controls[2]));
}

void spline_to_bezier(double controls[4], const double points[4], double tightness) {
    const double slack = (1 - tightness) / 6;
    const double a = points[0], b = points[1], c = points[2], d = points[3];
    controls[0] = b;
    controls[1] = b + (c - a) * slack;
    controls[2] = c - (d - b) * slack;
    controls[3] = c;
}
