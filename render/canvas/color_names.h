// The colours that CSS has names for, in alphabetical order.
#pragma once

#include <stddef.h>
#include <stdint.h>

struct named_color {
    const char *name;
    uint32_t rgba;
};

extern const struct named_color named_colors[];
extern const size_t named_color_count;
