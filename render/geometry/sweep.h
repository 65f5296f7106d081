// Cuts a large polygon into triangles in n log n time. GLU takes n squared on a star or a ragged
// coast, as it searches the edges under its sweep line one by one.
#pragma once

#include "render/geometry/mesh.h"

// A polygon's corner, seen in the polygon's plane.
struct flat_corner {
    double x, y;
    uint32_t vertex;
    uint32_t previous, next; // its neighbours on the contour, neither at the same place as it
};

// Twice the signed area: positive if a, b, c turn from x towards y.
static inline double flat_turn(const struct flat_corner *a, const struct flat_corner *b,
                               const struct flat_corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

// The order in which a sweep meets corners.
static inline bool flat_precedes(const struct flat_corner *a, const struct flat_corner *b) {
    return a->x < b->x || (a->x == b->x && a->y < b->y);
}

// Adds triangles that turn from x towards y, by the non-zero rule. If corners coincide or lie on
// other edges, it may add none and give false: that is left to GLU.
bool sweep_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count);
