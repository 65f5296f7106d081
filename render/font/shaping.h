// Text shaping: turns characters into positioned glyphs in visual order, from left to right.
#pragma once

#include "render/font/typeface.h"

// Code points in logical order, without line breaks.
struct text_span {
    const uint32_t *characters;
    size_t count;
    bool is_right_to_left; // the direction of its paragraph
};

// Lengths are in ems, with y down.
struct shaped_glyph {
    struct glyph *glyph;
    double advance;
    float x_offset, y_offset;
    size_t cluster; // the index of the first character of its cluster
};

struct shaped_text {
    ARRAY(struct shaped_glyph) glyphs;
};

// Whether it belongs to the cluster of the preceding character, as an accent or a joiner does.
bool character_extends_cluster(uint32_t character);
// Whether it is a format character or a variation selector, for which no glyph is needed.
bool character_is_ignorable(uint32_t character);
// Whether the first strongly directional character is right-to-left.
bool paragraph_is_right_to_left(const uint32_t *characters, size_t count);

// Whether shape_simple() applies: Latin, Greek or Cyrillic text that the typeface covers.
bool span_is_simple(struct text_span span, const struct typeface *typeface);

// Both functions append to `shaped`.

// The fast path, with the advances, kerning and ligatures of p5.js.
void shape_simple(struct text_span span, struct typeface *typeface, struct shaped_text *shaped);
// Handles any mix of scripts and directions. `typefaces` has an entry for each character.
void shape_complex(struct text_span span, struct typeface *const *typefaces,
                   struct shaped_text *shaped);
