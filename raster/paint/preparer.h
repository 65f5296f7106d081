// Does the work that a command needs once, whatever bands it crosses: outlines become coverage,
// and layers become images.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/paint_command.h"
#include "raster/paint/scan_converter.h"
#include "raster/paint/stroker.h"

// One thread's memory. A zeroed one is ready once it has kernels.
struct preparer {
    const struct kernels *kernels;
    struct arena results;    // what prepared commands point to, until a reset
    struct arena scratch[2]; // a filter's step reads from one and writes to the other
    struct stroker stroker;
    struct polygon2 polygon;
    struct scan_converter converter;
    struct coverage_builder builder;
    ARRAY(struct hairline) hairlines;
};

void preparer_free(struct preparer *preparer);

// Gives back the results, and the working memory too if an unusual path has made it large.
void preparer_reset(struct preparer *preparer);

// Rewrites the command, all but its box, for the painter. The size is its target's.
void preparer_run(struct preparer *preparer, struct paint_command *command, int width, int height);
