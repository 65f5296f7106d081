// The placeholder {seed} in the names of the files that a render writes or checks.
#pragma once

#include "cmd/options/options.h"
#include "raster/base/arena.h"

// `path` may be null.
bool has_seed_placeholder(const char *path);

// Replaces each placeholder by --seed, or by 0. The new names are put in `texts`.
void options_fill_in_seed(struct options *options, struct arena *texts);
