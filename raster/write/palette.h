// Quantises an opaque picture to the few colours that a GIF's frame can have.
#pragma once

#include "raster/image.h"

enum { MAX_PALETTE_COLORS = 255 }; // which leaves a GIF one index to mean "unchanged"

struct palette {
    int count;
    uint8_t colors[MAX_PALETTE_COLORS][3];
};

// Chooses the colours, and writes an index for each pixel. A picture that has no more colours than
// fit is kept exactly. The rest are dithered with an ordered pattern, so they do not flicker.
void palette_quantize(struct palette *palette, uint8_t *indices, const struct image *image);

// The square of the Euclidean distance.
static inline int color_distance(const uint8_t a[3], const uint8_t b[3]) {
    const int red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
    return red * red + green * green + blue * blue;
}
