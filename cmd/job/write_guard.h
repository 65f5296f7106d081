// Keeps a job from writing over its own inputs, or all over the screen.
#pragma once

#include "raster/base/files.h"

enum { MAX_WRITTEN_PATHS = 3 }; // the output, the picture of differences, and the reference

struct overwrite_guard {
    const char *written[MAX_WRITTEN_PATHS]; // each a name, a numbered name or null
    size_t checked_count;                   // of the files asked for
};

// A scene may load a file in any frame, so this is asked again and again, always with the same
// `files`. It looks only at the new ones.
bool overwrite_refuse(struct overwrite_guard *guard, const struct files *files,
                      struct error *error);

bool overwrite_refuse_terminal(const char *path, struct error *error);
