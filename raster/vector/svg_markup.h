// Adds to Cairo's SVG what Cairo cannot say: blend modes, masks that erase, one clip for many
// shapes, and a size on paper. A placeholder is drawn where a tag belongs, and replaced once the
// file is written.
#pragma once

#include "raster/base/buffer.h"
#include "raster/vector/libcairo.h"

// The miter limit by which a placeholder is known. No other stroke may have it.
#define PLACEHOLDER_MITER_LIMIT 987654

// The size to give Cairo. No shape can cover such a page, which would make Cairo drop the
// placeholders before it.
enum { SVG_DRAFT_SIDE = 1 << 21 };

enum { CSS_DPI = 96 };

// A zeroed one is empty.
struct svg_markup {
    struct buffer tags; // a text for each placeholder, with a zero after it
};

// Puts markup between what has been drawn and what follows. Cairo must have no clip and
// no current path.
void svg_markup_add(struct svg_markup *markup, cairo_t *cairo, const char *format, ...)
    PRINTF_LIKE(3);

struct svg_page {
    int width, height; // in the canvas's pixels
    double dpi;
    bool is_in_millimetres; // or else in CSS pixels
};

// Appends the finished form of Cairo's `text` to `file`.
bool svg_markup_apply(const struct svg_markup *markup, const char *text, struct svg_page page,
                      struct buffer *file, struct error *error);
