// Where the symbolic links in a path lead, also if the file or its folders do not exist yet.
#pragma once

#include "raster/base/error.h"

// Fails if `path` passes through a link that lies inside the folder `root` and points out of it.
// A path that never enters the root, or leaves it by its own "..", is the user's own choice.
bool links_stay_inside(const char *path, const char *root, struct error *error);

// The descriptor of this process that `path` stands for, as /dev/stdout and /proc/self/fd/1 stand
// for 1, or -1.
int links_descriptor(const char *path);
