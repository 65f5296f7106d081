// Characters into glyphs, in the order in which they are seen from left to right.
#pragma once

#include "render/font/typeface.h"

// Characters in reading order, without line ends.
struct span {
    const uint32_t *characters;
    size_t count;
    bool is_right_to_left; // the direction of its paragraph
};

// Lengths are in ems, with y down.
struct shaped_glyph {
    struct glyph *glyph;
    double advance;
    float x_offset, y_offset;
    size_t cluster; // the first of the characters that it stands or falls with
};

struct shaped_text {
    ARRAY(struct shaped_glyph) glyphs;
};

// Whether it leans on the character before it, as an accent or a joiner does.
bool character_is_attached(uint32_t character);
// Whether it only steers its neighbours, so that a typeface need not have it.
bool character_is_invisible(uint32_t character);
// Whether the first letter is of a script that is written from the right.
bool characters_run_right_to_left(const uint32_t *characters, size_t count);

// Whether shape_plain() can set it: Latin, Greek or Cyrillic text that the typeface has whole.
bool span_is_plain(struct span span, const struct typeface *typeface);

// These two add to `shaped`.

// Quick, and with the advances, kerning and ligatures of p5.js.
void shape_plain(struct span span, struct typeface *typeface, struct shaped_text *shaped);
// Any scripts and directions, each character in a typeface of its own.
void shape_mixed(struct span span, struct typeface *const *typefaces, struct shaped_text *shaped);
