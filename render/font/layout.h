// A text broken into lines and aligned: where each glyph goes, in the scene's units.
#pragma once

#include "render/font/font.h"
#include "render/font/fonts.h"

enum { MAX_LAID_OUT_BYTES = 1000 * 1000 }; // in one text: a long novel

struct text_block {
    const char *text; // UTF-8
    size_t length;
    double x, y; // the anchor; with a width, the box's top left corner
    double width, height;
    bool has_width, has_height;
    // Align vertically to the em box, as an HTML canvas does, instead of the ascent and descent.
    bool aligns_to_em;
};

struct placed_glyph {
    struct glyph *glyph;
    double x, y; // its origin on the baseline
    double advance;
};

struct text_line {
    size_t first, count; // its range in the layout's glyphs
    double x, width;     // measured by advances, not by ink
};

// A zeroed layout is empty. Reusing a layout avoids allocations.
struct layout {
    double size;         // the font size
    double align_factor; // 0, 0.5 or 1 for left, centre or right alignment
    ARRAY(struct placed_glyph) glyphs;
    ARRAY(struct text_line) lines;
    uint32_t missing; // the first character that no font has, or 0

    // Scratch.
    ARRAY(uint32_t) characters;
    ARRAY(struct text_span) spans;
    ARRAY(double) advances;
    struct shaped_text shaped;
};

// Replaces the content of `layout`. Lines that fall out of the box are left out.
bool layout_text(struct layout *layout, struct fonts *fonts, const struct text_style *style,
                 const struct text_block *block, struct error *error);
void layout_free(struct layout *layout);
