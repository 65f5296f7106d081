// Premultiplied RGBA8 pixels as words, with the browser's 8-bit arithmetic.
#pragma once

#include "raster/paint/coverage.h"
#include "raster/paint/rgba.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "red is taken to be a word's low byte");

// Rows of pixels with no padding, which something else owns.
struct pixel_rows {
    uint32_t *pixels;
    int width, height;
};

static inline uint32_t *pixel_at(const struct pixel_rows *rows, int x, int y) {
    return rows->pixels + (size_t)y * (size_t)rows->width + (size_t)x;
}

static inline uint32_t pixel_alpha(uint32_t pixel) {
    return pixel >> 24;
}

// The colour's own alpha is ignored.
static inline uint32_t pixel_from_color(struct rgba color, uint32_t alpha) {
    return level_multiply(channel_to_byte(color.r), alpha) |
           level_multiply(channel_to_byte(color.g), alpha) << 8 |
           level_multiply(channel_to_byte(color.b), alpha) << 16 | alpha << 24;
}

// Multiplies each channel by `factor` 256ths, rounding down.
static inline uint32_t pixel_scale(uint32_t pixel, uint32_t factor) {
    return ((pixel & 0xff00ff) * factor >> 8 & 0xff00ff) |
           ((pixel >> 8 & 0xff00ff) * factor & 0xff00ff00);
}

// Both terms round down, as in the browser. That decides what faint strokes build up to, and where
// a fading trail stops.
static inline uint32_t pixel_over(uint32_t source, uint32_t destination) {
    return source + pixel_scale(destination, 256 - pixel_alpha(source));
}

// Gives each channel 16 bits, so that one multiplication scales all four.
static inline uint64_t pixel_widen(uint32_t pixel) {
    return (pixel | (uint64_t)pixel << 24) & 0x00ff00ff00ff00ff;
}

// Source-over at a level of coverage, rounding down only once. The browser draws slanting hairlines
// this way.
static inline uint32_t pixel_over_partly(uint32_t source, uint32_t destination, uint32_t level) {
    const uint32_t rest = 65535 - pixel_alpha(source) * (level + 1);
    const uint32_t kept = (rest + (rest >> 8)) >> 8;
    const uint64_t sum = pixel_widen(source) * (level + 1) + pixel_widen(destination) * kept;
    return (uint32_t)(sum >> 8 & 0x00ff00ff) | (uint32_t)(sum >> 32 & 0xff00ff00);
}
