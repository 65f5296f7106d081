// The corners of a polygon after it has been projected onto a plane for triangulation.
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct flat_corner {
    double x, y;
    uint32_t vertex;         // in the mesh
    uint32_t previous, next; // its neighbours on the contour; neither coincides with it
};

// Twice the signed area: positive if a, b, c turn from x towards y.
static inline double flat_turn(const struct flat_corner *a, const struct flat_corner *b,
                               const struct flat_corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

// Orders corners by x and then by y, as a sweep line meets them.
static inline bool flat_precedes(const struct flat_corner *a, const struct flat_corner *b) {
    return a->x < b->x || (a->x == b->x && a->y < b->y);
}
