// p5.js's text state, which textFont(), textSize() and related commands change.
#pragma once

#include <stdbool.h>

struct font;

enum text_align { TEXT_ALIGN_LEFT, TEXT_ALIGN_CENTER, TEXT_ALIGN_RIGHT };
enum text_anchor { TEXT_ANCHOR_BASELINE, TEXT_ANCHOR_TOP, TEXT_ANCHOR_CENTER, TEXT_ANCHOR_BOTTOM };
enum text_wrap { TEXT_WRAP_WORD, TEXT_WRAP_CHAR };

// A plain value, which may be copied freely.
struct text_style {
    struct font *font; // null for the default; it belongs to a `struct fonts`
    double size;       // the font size
    double leading;    // the distance between baselines, if `has_leading`
    bool has_leading;
    bool bold, italic;
    enum text_align align;
    enum text_anchor anchor;
    enum text_wrap wrap;
};

static inline struct text_style text_style_default(void) {
    return (struct text_style){ .size = 12 };
}

static inline double text_style_leading(const struct text_style *style) {
    return style->has_leading ? style->leading : 1.25 * style->size;
}
