// A quick compressor for drawings. zlib and libdeflate index every byte, even inside a long match,
// so an empty background costs them as much as detail does. This one leaps over it.
#pragma once

#include <stdint.h>

#include "raster/base/buffer.h"

// Adds a zlib stream (RFC 1950 and 1951) of fewer than 2^31 bytes to `stream`.
void deflate_quickly(struct buffer *stream, const uint8_t *bytes, size_t length);
