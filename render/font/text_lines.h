// p5.js's rules for breaking a text into lines and anchoring them, in any kind of font.
#pragma once

#include <math.h>

#include "render/font/shaping.h"
#include "render/font/text_style.h"

enum { MAX_LAID_OUT_BYTES = 1000 * 1000 }; // in one text: a long novel

// Fails for a text of more than MAX_LAID_OUT_BYTES.
bool text_length_is_allowed(size_t length, struct error *error);

struct text_block {
    const char *text; // UTF-8
    size_t length;
    double x, y; // the anchor; with a width, the box's top left corner
    double width, height;
    bool has_width, has_height;
    // Align vertically to the em box, as an HTML canvas does, instead of the ascent and descent.
    bool aligns_to_em;
    // Break and clip lines as p5.js's 2D mode does, rather than its WEBGL mode.
    bool is_2d;
};

// What the rules need from a font. Embed it as the first member of whatever `measure` needs.
struct text_measurer {
    double ascent; // as textAscent() gives it
    // Adds each cluster's advance to the entry of its first character, with add_advance().
    void (*measure)(struct text_measurer *self, struct text_span span, double *advances);
};

// An entry is NaN until a cluster starts there.
static inline void add_advance(double *entry, double advance) {
    *entry = (isnan(*entry) ? 0 : *entry) + advance;
}

struct anchored_line {
    struct text_span span;
    double x, y; // the point that the line is aligned to
};

// A zeroed one is empty. Reusing it avoids allocations.
struct text_lines {
    ARRAY(struct anchored_line) lines;
    ARRAY(uint32_t) characters; // which the lines point into
    ARRAY(double) advances;     // scratch
};

// Replaces the content of `lines`. Lines that fall out of the block's box are left out.
bool text_lines_break(struct text_lines *lines, struct text_measurer *measurer,
                      const struct text_style *style, const struct text_block *block,
                      struct error *error);
void text_lines_free(struct text_lines *lines);

// The fraction of a line's width that lies to the left of its anchor.
static inline double text_align_factor(enum text_align align) {
    return align == TEXT_ALIGN_CENTER ? 0.5 : align == TEXT_ALIGN_RIGHT;
}
