// Shapes whose coverage follows from each pixel's distance to their edge, with no outline to build.
#pragma once

#include "raster/paint/plane.h"

// In pixels. Single precision places the edge of a shape of this size to a fraction of a level.
enum { MAX_SIMPLE_SHAPE_SIZE = 20000 };

enum simple_shape_kind {
    SHAPE_DISC,
    SHAPE_RING,
    SHAPE_CAPSULE, // a line with round caps
    SHAPE_BOX,
    SHAPE_FRAME, // a box with a hole
};

// In device space.
struct simple_shape {
    enum simple_shape_kind kind;
    float x, y;           // the centre
    float axis_x, axis_y; // the unit vector along its length
    float half_length;    // of a box, or between the centres of a capsule's caps
    float half_width;     // or the outer radius
    float border;         // the thickness of a ring or a frame
};

// Columns of one row. The core is wholly covered, or for a ring or a frame not at all.
struct shape_row {
    int left, core_left, core_right, right;
};

// These take the shape's true measures. A radius is adjusted so that the levels add up to its area.
struct simple_shape simple_shape_disc(struct point2 center, double radius);
struct simple_shape simple_shape_ring(struct point2 center, double inner, double outer);

struct box2 simple_shape_bounds(const struct simple_shape *shape);

// Where row `y` meets the shape, between the columns `left` and `right`.
struct shape_row simple_shape_row(const struct simple_shape *shape, int y, int left, int right);

static inline bool simple_shape_is_hollow(const struct simple_shape *shape) {
    return shape->kind == SHAPE_RING || shape->kind == SHAPE_FRAME;
}
