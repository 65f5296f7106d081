// Colours as p5.js spells them: numbers in a mode with its ranges, or a CSS text.
#pragma once

#include <stdbool.h>

#include <cglm/types-struct.h>
#include <stddef.h>

enum color_mode { COLOR_RGB, COLOR_HSB, COLOR_HSL, COLOR_MODE_COUNT };

// What each of a mode's three numbers, and then alpha, runs up to.
struct color_ranges {
    double max[COLOR_MODE_COUNT][4];
};

// Four channels from 0 to 1, not premultiplied: red, green, blue and alpha, unless said otherwise.
struct color {
    double channel[4];
};

struct color_ranges color_ranges_default(void);

// From a grey, a grey and alpha, three numbers, or three and alpha: `count` is 1 to 4.
struct color color_from_numbers(const double *numbers, int count, enum color_mode mode,
                                const struct color_ranges *ranges);

// Reads a CSS name, #rgb, #rgba, #rrggbb, #rrggbbaa, rgb(), rgba(), hsl(), hsla(), hsb() or hsba().
// For anything else it returns false and gives white.
bool color_parse(const char *text, struct color *color);

// The names that CSS has for colours, in alphabetical order; null past the last.
const char *color_name_at(size_t index);

// From RGB to the channels of `mode`, hue being a share of a turn. Alpha passes through.
struct color color_to_mode(struct color rgb, enum color_mode mode);

// Rounds each channel to 8 bits.
struct color color_round(struct color color);

// p5.js's lerpColor(): `amount` is clamped, and hue takes the shorter way.
struct color color_blend(struct color from, struct color to, double amount, enum color_mode mode);

static inline vec4s color_to_vec4(struct color color) {
    const double *channel = color.channel;
    return (
        vec4s){ { (float)channel[0], (float)channel[1], (float)channel[2], (float)channel[3] } };
}
