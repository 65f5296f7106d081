// Bands along the edges of a surface that a drawing keeps out of. Zeroed ones promise nothing.
#pragma once

#include <cglm/struct/vec4.h>

struct margins {
    vec4s sides; // as parts of the whole: the first columns and rows, then the last
};

#define NOTHING_COVERED ((struct margins){ { { 1, 1, 1, 1 } } })

static inline struct margins margins_shared(struct margins a, struct margins b) {
    return (struct margins){ glms_vec4_minv(a.sides, b.sides) };
}

static inline struct margins margins_upside_down(struct margins margins) {
    const vec4s sides = margins.sides;
    return (struct margins){ { { sides.x, sides.w, sides.z, sides.y } } };
}
