// Whether a point lies in what filling or stroking a path would paint. The point is in device
// space, and one on the outline counts as inside, as for the canvas's isPointInPath().
#pragma once

#include "raster/paint/path2d.h"
#include "raster/paint/pen.h"

bool hit_test_fill(const struct path2d *path, const struct affine *transform, enum fill_rule rule,
                   struct point2 point);
bool hit_test_stroke(const struct path2d *path, const struct affine *transform,
                     const struct pen *pen, struct point2 point);
