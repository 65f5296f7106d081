// Joining the shards of a movie into one file, without encoding them again.
#pragma once

#include "raster/base/files.h"
#include "raster/write/format.h"

struct join_desc {
    const char *const *parts; // paths, in order
    size_t part_count;
    const char *path; // "-" is standard output
    const struct format *format;
    const char *audio; // a path, or null
    struct files *files;
    bool allows_mixed; // parts of different renders may be joined
};

// Refuses parts that do not fit each other or the format, come from different renders, are damaged,
// are out of order, or leave out frames of the scene. On success `frames` says how many were
// written.
bool join_parts(const struct join_desc *desc, int *frames, struct error *error);
