// Text shaping: turns characters into positioned glyphs in visual order, from left to right.
#pragma once

#include "render/font/typeface.h"
#include "render/font/unicode.h"

// Zeroed rules are those of p5.js's own text engine, which reads only a font's default script.
struct shaping_rules {
    bool is_browser;   // shape as an HTML canvas does
    bool kerns_spaces; // in a browser, shape whole lines rather than single words
    bool disables_kerning, disables_ligatures;
};

// Code points in logical order, without line breaks.
struct text_span {
    const uint32_t *characters;
    size_t count;
    bool is_right_to_left; // the direction of its paragraph
    struct shaping_rules rules;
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

// Whether shape_simple() applies: Latin, Greek or Cyrillic text that the typeface covers.
bool span_is_simple(struct text_span span, const struct typeface *typeface);

// Both functions append to `shaped`.

// The fast path, for text in one typeface and one direction.
void shape_simple(struct text_span span, struct typeface *typeface, struct shaped_text *shaped);
// Handles any mix of scripts and directions. `typefaces` has an entry for each character.
void shape_complex(struct text_span span, struct typeface *const *typefaces,
                   struct shaped_text *shaped);
