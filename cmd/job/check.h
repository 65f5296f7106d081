// --check: compares frames with their reference pictures as they go by, or rewrites those.
#pragma once

#include "cmd/base/console.h"
#include "cmd/options/options.h"
#include "raster/output/output.h"

struct check {
    struct frame_observer observer;
    const struct options *options;
    struct frame_range frames; // a single reference is for the last

    int seen_count, different_count;
    bool has_diff;
    struct error first_difference;
};

struct check check_begin(const struct options *options, struct frame_range frames);

// Once every frame has been seen. Fails with ERROR_DIFFERENT, unless all of them matched.
bool check_conclude(const struct check *check, int total_frames, struct console *console,
                    struct error *error);
