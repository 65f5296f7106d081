// What the encoders that work a row at a time read from and write to.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

#include <stdint.h>

enum { NO_QUALITY = -1 }; // the format's default; WebP is then lossless

// Embed it as the first member of whatever the callbacks need.
struct row_stream {
    int width, height;
    double dpi;  // 0 for none
    int quality; // from 0 to 100, or NO_QUALITY
    // Row `y` from the top, as RGBA with straight alpha. It is valid until the next call.
    const uint8_t *(*read_row)(struct row_stream *self, int y);
    struct buffer *file; // which the encoder appends to
    // Called after each row, and may empty `file`. It is optional.
    bool (*drain)(struct row_stream *self, struct error *error);
};
