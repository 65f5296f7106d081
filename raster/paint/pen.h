// How a path is stroked. Lengths are in the path's own units.
#pragma once

#include <stddef.h>

enum pen_cap { PEN_CAP_BUTT, PEN_CAP_ROUND, PEN_CAP_SQUARE };
enum pen_join { PEN_JOIN_MITER, PEN_JOIN_ROUND, PEN_JOIN_BEVEL };

struct pen {
    double width; // nothing is drawn unless it is positive and finite
    enum pen_cap cap;
    enum pen_join join;
    double miter_limit;
    const double *dashes; // on and off in turn, none negative; an odd count is gone through twice
    size_t dash_count;
    double dash_offset;
};

#define PEN_DEFAULT ((struct pen){ .width = 1, .miter_limit = 10 })
