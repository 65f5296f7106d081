// Converts decoded video frames to sRGB, following their matrix, range, transfer function and
// primaries. HDR is tone-mapped.
#pragma once

#include "raster/av/libav.h"

// What is kept from frame to frame. A zeroed one is ready for use.
struct color_converter {
    struct SwsContext *scaler;
    AVFrame *planes;                // the frame at 16 bits, without chroma subsampling
    struct transfer_tables *tables; // for the transfer function that was last used
};

// Replaces `image` by the frame, scaled to that size, and uses its memory again.
bool color_convert(struct color_converter *converter, struct image *image, const AVFrame *frame,
                   int width, int height, struct error *error);
void color_converter_free(struct color_converter *converter);
