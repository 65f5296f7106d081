// The colours that CSS has names for, in alphabetical order.
#pragma once

#include <stddef.h>
#include <stdint.h>

struct css_named_color {
    const char *name;
    uint32_t rgba;
};

extern const struct css_named_color css_named_colors[];
extern const size_t css_named_color_count;
