// The CSS `font` shorthand, parsed and serialised as a canvas's `font` property does it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "raster/base/buffer.h"

enum {
    MAX_FAMILY_LIST_BYTES = 512, // families past this are left out of a list
    MAX_FONT_AXES = 8,           // variation settings past this are left out
    MAX_CSS_FONT_SIZE = 10000,   // browsers clamp to this
    FONT_WEIGHT_NORMAL = 400,
    FONT_WEIGHT_BOLD = 700,
};

// The value of one axis of a variable font.
struct font_axis {
    uint32_t tag; // four characters, the first in the high byte
    float value;
};

struct font_axes {
    struct font_axis items[MAX_FONT_AXES];
    int count;
};

// A plain value, which may be copied freely.
struct css_font {
    double size;   // in pixels
    int weight;    // from 1 to 1000
    float stretch; // in per cent
    bool is_italic, is_small_caps;
    struct font_axes axes;                // font-variation-settings
    char families[MAX_FAMILY_LIST_BYTES]; // serialised; read them with css_family_next()
};

#define CSS_FONT_DEFAULT                                                                           \
    ((struct css_font){                                                                            \
        .size = 10, .weight = FONT_WEIGHT_NORMAL, .stretch = 100, .families = "sans-serif" })

// Each parser returns false for invalid text and then changes nothing, as a canvas ignores it.

// Parses a shorthand such as "italic 700 12px/2 'Open Sans', serif". The axes are kept.
bool css_font_parse(struct css_font *font, const char *text);
// Parses a font-family list.
bool css_font_parse_families(struct css_font *font, const char *text);
// Parses font-variation-settings, such as "'wght' 300, 'wdth' 80" or "normal".
bool css_axes_parse(struct font_axes *axes, const char *text);
// Parses the weight of a @font-face: "bold", "300" or a range such as "100 900". "auto" gives 0s.
bool css_weight_range_parse(int range[2], const char *text);
// Parses a length, such as a letterSpacing, into pixels. `em` is the font size.
bool css_length_parse(double *pixels, const char *text, double em);

// Appends what reading a canvas's `font` gives.
void css_font_write(const struct css_font *font, struct buffer *out);

struct css_family {
    char name[MAX_FAMILY_LIST_BYTES]; // without quotes or escapes
    bool is_generic;                  // a keyword such as serif, which is then in lower case
};

// Reads the family at *cursor, which starts at a font's `families`. Returns false at the end.
bool css_family_next(const char **cursor, struct css_family *family);
