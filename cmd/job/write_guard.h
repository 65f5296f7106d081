// Refuses writes that would destroy a job's inputs, leave its root, or reach nobody.
#pragma once

#include "cmd/options/options.h"
#include "raster/base/files.h"

enum { MAX_WRITTEN_PATHS = 3 }; // the output, the picture of differences, and the reference

struct write_guard {
    const char *written[MAX_WRITTEN_PATHS]; // each a name, a numbered name or null
    size_t checked_count;                   // of the files asked for
};

// Fails if a written path is one of the inputs. A program may load a file in any frame, so call it
// after each, always with the same `files`. It looks only at the new ones.
bool write_guard_check_inputs(struct write_guard *guard, const struct files *files,
                              struct error *error);

// Fails if two flags name one file, so that one picture would replace the other.
bool write_guard_check_names(const struct options *options, struct error *error);

// Fails if `path`, which may be numbered or null, is a terminal or a descriptor that the job may
// not use, or if it leads through a link out of --root.
bool write_guard_check_path(const struct options *options, const char *path, struct error *error);
