// The colours of a PLY element, in the spellings and ranges that scanners and editors write.
#pragma once

#include "render/models/ply/parser.h"

struct ply_colors {
    enum {
        PLY_COLORS_NONE,
        PLY_COLORS_CHANNELS,
        PLY_COLORS_PACKED,   // 0xRRGGBB in one property, as the Point Cloud Library writes
        PLY_COLORS_HARMONIC, // the constant term of a Gaussian splat's spherical harmonics
    } encoding;
    const struct ply_property *properties[3];
    ARRAY(vec4s) all; // one for each row, or none
};

// Looks for colours among the element's properties. `colors` must be empty.
void ply_colors_start(struct ply_colors *colors, const struct ply_element *element);
// Adds the colour of the row that was read last, if the element has colours.
void ply_colors_add(struct ply_colors *colors, const struct ply_parser *parser);
// Scales the colours to run from 0 to 1. They are opaque, as writers often leave alpha at zero.
void ply_colors_finish(struct ply_colors *colors);
