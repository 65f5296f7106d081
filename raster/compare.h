// Whether a picture still is its reference, allowing for another way of smoothing edges.
#pragma once

#include "raster/image.h"

// In levels out of 255. At 0 nothing is forgiven, not even at edges.
enum { DEFAULT_TOLERANCE = 4 };

struct comparison {
    bool matches;
    long pixel_count;             // how many differ
    int left, top, right, bottom; // the box around them, inclusive
    char summary[256];            // if it does not match: how many differ, where and by how much
};

// `tolerance` is how far a channel may stray before its pixel counts. Pictures of different sizes
// do not match. Unless it is null, `diff` becomes a faded copy of the picture with the differences
// in red, for the caller to free.
struct comparison image_compare(const struct image *image, const struct image *reference,
                                double tolerance, struct image *diff);
