// The frames of a sequence that an earlier run has written, and that --resume does not draw again.
#pragma once

#include "raster/write/output_desc.h"

// Whether each frame, from the first chosen one, has a whole file. It warns if those have another
// size. The caller frees the result.
bool *kept_frames_find(const struct output_desc *desc, struct error *error);
