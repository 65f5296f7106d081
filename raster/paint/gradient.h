// Linear, radial and conic gradients. They are counted, and belong to the thread that draws.
#pragma once

#include "raster/base/array.h"
#include "raster/paint/affine.h"
#include "raster/paint/rgba.h"

enum gradient_kind { GRADIENT_LINEAR, GRADIENT_RADIAL, GRADIENT_CONIC };

// In the user space of the call that draws with it.
struct gradient_shape {
    enum gradient_kind kind;
    struct point2 start, end;        // a conic gradient's centre is `start`
    double start_radius, end_radius; // radial only; not negative
    double angle;                    // conic only; radians clockwise from the x axis
};

struct gradient_stop {
    float offset;
    struct rgba color;
};

// Read it freely, but change it only through these functions.
struct gradient {
    struct gradient_shape shape;
    ARRAY(struct gradient_stop) stops; // in order of offset
};

struct gradient *gradient_create(const struct gradient_shape *shape);
// Accepts null.
void gradient_destroy(struct gradient *gradient);

// False unless the offset is from 0 to 1. What was drawn before keeps the stops that it had.
bool gradient_add_stop(struct gradient *gradient, double offset, struct rgba color);
