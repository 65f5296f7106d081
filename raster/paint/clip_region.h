// Antialiased clips. A region never changes and is counted, so saving one costs a retain. Null is
// the region that clips nothing.
#pragma once

#include "raster/paint/path2d.h"

struct clip_region;

// A new region: what lies both in `parent` and in the transformed path. It retains `parent`. The
// size is that of the surfaces it will be used on.
struct clip_region *clip_region_intersect(struct clip_region *parent, const struct path2d *path,
                                          const struct affine *transform, enum fill_rule rule,
                                          int surface_width, int surface_height);

// Both accept null.
struct clip_region *clip_region_retain(struct clip_region *region);
void clip_region_release(struct clip_region *region);

// What it was made from, for writers of vector files. The path is in device space.
const struct clip_region *clip_region_parent(const struct clip_region *region);
const struct path2d *clip_region_path(const struct clip_region *region);
enum fill_rule clip_region_rule(const struct clip_region *region);

// The pixels that it can leave, and whether it leaves all of those.
struct box2 clip_region_bounds(const struct clip_region *region);
bool clip_region_is_box(const struct clip_region *region);
// False only if it leaves nothing of `box`. The region must be retained.
bool clip_region_touches(const struct clip_region *region, struct box2 box);
// The memory that retaining it keeps alive.
size_t clip_region_bytes(const struct clip_region *region);
