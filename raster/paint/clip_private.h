// The inside of a clip region, for the rest of the rasteriser.
#pragma once

#include <stdatomic.h>

#include "raster/paint/coverage.h"
#include "raster/paint/path2d.h"

struct clip_region {
    // A child needs only its parent's path. So a sketch that clips in every frame and never
    // restores keeps one coverage, not all of them.
    atomic_int references;
    atomic_int holders; // its children, and one more while it has references
    struct clip_region *parent;
    struct path2d path;
    enum fill_rule rule;

    struct pixel_box box;
    bool is_box; // it is all of `box`, and has no coverage
    struct coverage coverage;
    uint32_t *coverage_memory;
    size_t bytes; // that it keeps alive
};
