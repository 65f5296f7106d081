// Looking for damage at the end of a movie that has no checksum.
#pragma once

#include <stdbool.h>

// Whether the frames from the last key frame on decode without an error. It is also true if libav
// has no decoder for them.
bool last_frames_decode(int descriptor);
