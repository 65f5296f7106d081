// A glyph's unhinted outline, as quadratic Bezier curves. Coordinates are in ems, relative to the
// glyph's origin on the baseline, with y down.
#pragma once

#include <cglm/types-struct.h>
#include <ft2build.h>
#include <stdbool.h>
#include <stdint.h>
#include FT_OUTLINE_H

#include "raster/base/array.h"

// A quadratic Bezier curve. A line segment has its control point at its midpoint.
struct curve {
    vec2s from, control, to;
};

// One outline of a layered colour glyph (the COLR table, version 0).
struct glyph_layer {
    const struct glyph *glyph;
    uint32_t color;       // 0xRRGGBBAA
    bool uses_text_color; // instead of `color`
};

struct glyph {
    struct typeface *typeface; // its owner
    unsigned index;            // in its typeface; 0 is .notdef, the missing-character box
    ARRAY(struct curve) curves;
    ARRAY(size_t) contour_ends; // in `curves`
    vec2s low, high;            // the tight bounding box; zero for an empty outline
    size_t atlas_slot;          // the index of its entry in a GPU atlas

    // Only a typeface that allows colour sets these.
    ARRAY(struct glyph_layer) layers; // drawn in place of the outline, the lowest first
    bool is_image; // a colour bitmap that fills the box; see typeface_read_image()
};

struct polyline {
    ARRAY(vec2s) points;
};

// Fills a zeroed glyph from a FreeType outline with `units` per em.
void glyph_read_outline(struct glyph *glyph, FT_Outline *outline, float units);
void glyph_free(struct glyph *glyph);

// Flattens one contour to within `tolerance`, replacing `polyline`. The closing point is implied.
void glyph_flatten(const struct glyph *glyph, size_t contour, float tolerance,
                   struct polyline *polyline);

bool curve_is_line(const struct curve *curve);
vec2s curve_point(const struct curve *curve, float t);
// The part between two values of t.
struct curve curve_subdivide(const struct curve *curve, float from, float to);
// The t of the curve's extremum on an axis (0 for x, 1 for y), or 0 if it is monotonic.
float curve_extremum(const struct curve *curve, int axis);
