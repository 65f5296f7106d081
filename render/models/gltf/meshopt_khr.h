// What KHR_meshopt_compression adds to the older extension, and Debian's libmeshoptimizer is too
// old to decode: version 1 of attribute streams, and the colour filter.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MESHOPT_VERSION_1_HEADER = 0xa1, MAX_MESHOPT_STRIDE = 256 };

// The stride is a positive multiple of 4, up to the maximum. Gives false for a damaged stream.
bool khr_meshopt_decode_attributes(uint8_t *elements, size_t count, size_t stride,
                                   const uint8_t *stream, size_t length);

// Converts YCoCg to RGBA in place. The stride is 4 or 8.
void khr_meshopt_filter_colors(uint8_t *elements, size_t count, size_t stride);
