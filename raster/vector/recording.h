// Keeps what is drawn on a surface as marks, for vector files. What gets hidden is let go. If even
// the visible marks are too many, the surface's pixels stand in for them until it is covered.
#pragma once

#include "raster/vector/mark.h"

enum {
    MAX_RECORDED_MARKS = 500000,  // of simple shapes; they make an SVG of about 100 MB
    MAX_RECORDED_MEGABYTES = 384, // besides the largest bitmap, so that any one fits
};

struct recording;

// Gives an empty surface a recording, as its observer. The surface owns it.
void recording_start(struct surface *surface);
// Null if the surface is null or has none.
struct recording *recording_of(const struct surface *surface);

// What the surface shows now. Release its list.
struct vector_layer recording_layer(struct recording *recording);

// Where the bitmaps that are drawn come from. Zeroed, they are ordinary images.
struct image_origin {
    struct recording *canvas; // they are this one's pixels, so its marks can be kept instead
    unsigned causes;          // they replace vectors, for these reasons
};

// It holds until the next call. A null recording is ignored.
void recording_set_image_origin(struct recording *recording, struct image_origin origin);
