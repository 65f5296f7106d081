// Cubic curves, one coordinate at a time.
#pragma once

// One coordinate of a cubic Bezier, and its derivative.
double bezier_point(const double controls[4], double t);
double bezier_tangent(const double controls[4], double t);
// The Bezier controls of the Catmull-Rom span from points[1] to points[2].
void spline_to_bezier(double controls[4], const double points[4], double tightness);
