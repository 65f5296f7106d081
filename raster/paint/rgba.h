// A colour as the canvas takes it.
#pragma once

#include <stdint.h>

// sRGB with straight alpha, each from 0 to 1.
struct rgba {
    float r, g, b, a;
};

// From 0xRRGGBBAA.
static inline struct rgba rgba_from_hex(uint32_t hex) {
    return (struct rgba){ (float)(hex >> 24) / 255, (float)(hex >> 16 & 255) / 255,
                          (float)(hex >> 8 & 255) / 255, (float)(hex & 255) / 255 };
}

// The nearest of 0 to 255. A value out of range is clamped, and NaN is 0.
static inline uint32_t channel_to_byte(float value) {
    return value > 0 ? value < 1 ? (uint32_t)(value * 255 + 0.5f) : 255 : 0;
}
