// Finds the outline of a stroke. Its pieces may overlap, but all wind one way, so filling it by the
// nonzero rule covers each pixel once.
#pragma once

#include "raster/paint/flatten.h"
#include "raster/paint/pen.h"

// Memory that is reused from stroke to stroke. A zeroed one is ready.
struct stroker {
    struct center_line line, dashes;
    ARRAY(struct point2) far_side;
    double density; // of the last stroke: below 1 if a solid line stands for very fine dashes
};

void stroker_free(struct stroker *stroker);

// How far from its path a stroke can reach, in user space.
double pen_reach(const struct pen *pen);

// The flattened and dashed centre line, valid until the next call.
const struct center_line *stroker_center_line(struct stroker *stroker, const struct path2d *path,
                                              const struct pen *pen,
                                              const struct flatten_desc *desc);

// Replaces what `outline` holds. It is accurate inside `view`, which is in device space.
void stroker_outline(struct stroker *stroker, struct polygon2 *outline, const struct path2d *path,
                     const struct pen *pen, const struct affine *transform, struct box2 view);
