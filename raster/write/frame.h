// One frame on its way from the renderer to a file.
#pragma once

#include "raster/base/buffer.h"
#include "raster/image.h"

// A picture that lies elsewhere, to be read a row at a time so that it need not be copied.
struct row_source {
    // Row `y` from the top, premultiplied.
    void (*read)(struct row_source *self, int y, uint8_t *row);
};

// The image and the buffers keep their memory from one frame to the next.
struct frame {
    int number;
    int width, height;
    uint8_t *drawn;          // as glReadPixels() left it: premultiplied, bottom row first
    struct row_source *rows; // if not null, this stands in for `drawn`, which is not filled
    struct image image;      // the same upright, for the sinks that ask
    struct buffer scratch;   // for an encoder's own use
    struct buffer bytes;     // what there is to write
    struct buffer document;  // the whole file, in a format of vectors
    struct buffer label;     // its fingerprint, in a sequence; may be empty
    struct buffer samples;   // the `struct stereo_sample`s that are heard with it; may be empty
};

enum backdrop { BACKDROP_NONE, BACKDROP_BLACK };

// Row `y` from the top of what was drawn. The last row repeats, for padding.
static inline const uint8_t *frame_row(const struct frame *frame, int y) {
    const int from_bottom = y < frame->height ? frame->height - 1 - y : 0;
    return frame->drawn + (size_t)from_bottom * (size_t)frame->width * 4;
}

// Row `y` from the top with straight alpha, from `rows` or else from `drawn`.
void frame_read_row(const struct frame *frame, enum backdrop backdrop, int y, uint8_t *row);
// Fills `image`, which is made if it is empty. A larger one repeats the last column and row.
void frame_to_image(const struct frame *frame, enum backdrop backdrop, struct image *image);

// Gives clear pixels near visible ones their colour. A lossy encoder mixes neighbours whatever
// their alpha, so the black that they had would show as a dark rim.
void image_bleed(struct image *image);

void frame_free(struct frame *frame);
