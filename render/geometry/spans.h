// p5.js 2's vertices, one call for each point, read as lines and curves.
#pragma once

#include "render/geometry/mesh.h"

enum vertex_role { ROLE_CORNER, ROLE_QUADRATIC, ROLE_CUBIC, ROLE_SPLINE };

// What a vertex is for. A run of spline vertices goes by the settings of its first.
struct vertex_mark {
    enum vertex_role role;
    float tightness;
    bool excludes_ends; // a spline's first and last points only steer it
    bool starts_contour;
    bool closes_contour; // only in a vertex that starts one
};

enum span_kind { SPAN_MOVE, SPAN_LINE, SPAN_QUADRATIC, SPAN_CUBIC, SPAN_SPLINE, SPAN_CLOSE };

// One step along a contour. A curve's vertices are its controls, from its start on; a spline's
// span runs from the second to the third. A move or a line has just its end.
struct path_span {
    enum span_kind kind;
    uint32_t vertices[4];
    float tightness;
};

// A zeroed one is empty.
struct spans {
    ARRAY(struct path_span) list;
    bool has_unfinished_curve; // a Bezier curve lacks vertices, and is left out
};

// Replaces the list. There is one mark for each vertex.
void spans_read(struct spans *spans, const struct vertex_mark *marks, uint32_t count);

// A curve as a cubic Bezier.
void span_controls(const struct path_span *span, const struct mesh *mesh, vec3s controls[4]);
// How many straight pieces a curve gets, at `density` of them for each unit of its control polygon.
double span_steps(const struct path_span *span, const struct mesh *mesh, float density);
// The share of each of a curve's vertices in its point at `t`.
void span_weights(const struct path_span *span, double t, float weights[4]);
