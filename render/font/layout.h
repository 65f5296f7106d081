// A text broken into lines and aligned: where each glyph goes, in the scene's units.
#pragma once

#include "render/font/font.h"
#include "render/font/fonts.h"
#include "render/font/text_lines.h"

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
    struct text_lines broken;
    struct shaped_text shaped;
};

// Replaces the content of `layout`. Lines that fall out of the box are left out.
bool layout_text(struct layout *layout, struct fonts *fonts, const struct text_style *style,
                 const struct text_block *block, struct error *error);
void layout_free(struct layout *layout);

// Warns that no font has a glyph for the character.
void warn_missing_character(uint32_t character, struct error *error);
