// A conservative screen-space bounding box, stored as the empty margin on each side of a drawing.
// Zeroed margins mean that the drawing may cover the whole framebuffer.
#pragma once

#include <cglm/struct/vec4.h>

struct margins {
    vec4s sides; // left, bottom, right and top, as fractions of the framebuffer's size
};

// The margins of an empty drawing.
#define WHOLE_MARGINS ((struct margins){ { { 1, 1, 1, 1 } } })

// The margins around the union of two drawings.
static inline struct margins margins_min(struct margins a, struct margins b) {
    return (struct margins){ glms_vec4_minv(a.sides, b.sides) };
}

static inline struct margins margins_upside_down(struct margins margins) {
    const vec4s sides = margins.sides;
    return (struct margins){ { { sides.x, sides.w, sides.z, sides.y } } };
}
