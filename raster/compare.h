// Whether a picture still is its reference, allowing for the ways in which devices differ.
#pragma once

#include "raster/image.h"

// In levels out of 255. At 0 nothing is forgiven, not even at edges.
enum { DEFAULT_TOLERANCE = 4 };

// How far the edges of two pictures may disagree.
enum edge_rule {
    EDGES_IDENTICAL,    // as on one kind of device, but for a rare sample that flips
    EDGES_MULTISAMPLED, // by one sample of four, as on two kinds of device
    EDGES_ANY_SMOOTHING,
};

struct compare_desc {
    double tolerance; // how far a channel may stray before its pixel counts
    enum edge_rule edges;
};

struct comparison {
    bool matches;
    long pixel_count;             // how many differ
    int left, top, right, bottom; // the box around them, inclusive
    char summary[256];            // if it does not match: how many differ, where and by how much
};

// Pictures of different sizes do not match. If they do not match and `diff` is not null, it becomes
// a faded copy of the picture with the differences in red, for the caller to free.
struct comparison image_compare(const struct image *image, const struct image *reference,
                                struct compare_desc desc, struct image *diff);
