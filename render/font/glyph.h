// A glyph's outline, unhinted and made of quadratic curves alone. Lengths are in ems, from the pen
// on the baseline, with y down.
#pragma once

#include <cglm/types-struct.h>
#include <ft2build.h>
#include FT_OUTLINE_H

#include "raster/base/array.h"

// A straight one has its control point in the middle.
struct curve {
    vec2s from, control, to;
};

struct glyph {
    unsigned index; // in its typeface; 0 stands for a character that is missing
    ARRAY(struct curve) curves;
    ARRAY(size_t) contour_ends; // in `curves`
    vec2s low, high;            // the tight box around the ink; zero if there is none
    size_t atlas_slot;          // for the atlas, to find it again
};

struct polyline {
    ARRAY(vec2s) points;
};

// Fills the zeroed glyph from an outline that has `units` to the em.
void glyph_trace(struct glyph *glyph, FT_Outline *outline, float units);
void glyph_free(struct glyph *glyph);

// Replaces `polyline` by a closed one within `tolerance` of a contour. No point is repeated.
void glyph_flatten(const struct glyph *glyph, size_t contour, float tolerance,
                   struct polyline *polyline);

vec2s curve_point(const struct curve *curve, float t);
// The part between two values of t.
struct curve curve_part(const struct curve *curve, float from, float to);
// The t at which it turns back along an axis (0 for x, 1 for y), or 0 if it does not.
float curve_turn(const struct curve *curve, int axis);
