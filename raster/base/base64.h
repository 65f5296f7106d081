// Base64, as data URIs hold it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "raster/base/buffer.h"

// Adds the digits, with padding, to `out`.
void base64_encode(struct buffer *out, const struct buffer *bytes);

// Fills the empty `bytes`. It takes the alphabet for URLs too, and skips white space and padding.
bool base64_decode(struct buffer *bytes, const uint8_t *text, size_t text_length);
