// The list of CSS filter functions that the canvas's `filter` takes.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "raster/paint/rgba.h"

enum { MAX_CSS_FILTER_STEPS = 32 }; // sketches chain a handful

enum css_filter_kind {
    CSS_FILTER_BLUR,
    CSS_FILTER_BRIGHTNESS,
    CSS_FILTER_CONTRAST,
    CSS_FILTER_DROP_SHADOW,
    CSS_FILTER_GRAYSCALE,
    CSS_FILTER_HUE_ROTATE,
    CSS_FILTER_INVERT,
    CSS_FILTER_OPACITY,
    CSS_FILTER_SATURATE,
    CSS_FILTER_SEPIA,
};

struct css_filter_step {
    enum css_filter_kind kind;
    float amount;      // a factor, an angle in radians, or a standard deviation in device pixels
    float x, y;        // a drop shadow's offset, in device pixels
    struct rgba color; // a drop shadow's
};

// A plain value. A zeroed one is "none".
struct css_filter {
    int count;
    struct css_filter_step steps[MAX_CSS_FILTER_STEPS];
};

// False, with `filter` untouched, if the text is not "none" or a list of filter functions.
bool css_filter_parse(const char *text, size_t length, struct css_filter *filter);
