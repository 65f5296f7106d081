// --check: compares frames with their reference pictures as they go by, or rewrites those.
// For a folder of references it writes nothing, and leaves the pictures in its results.
#pragma once

#include "cmd/base/console.h"
#include "cmd/job/frame_result.h"
#include "cmd/program/program.h"
#include "raster/output/output.h"

struct checker_desc {
    const struct options *options;
    struct frame_range frames; // a single reference is for the last
    const struct program_source *source;
    const struct thread_context *context; // which tells the device that drew the frames
    struct console *console;
};

// A zeroed one can be freed.
struct checker {
    struct frame_observer observer;
    struct checker_desc desc;

    struct frame_results results;
    int different_count;
    bool has_diff;
    bool is_last_unrecorded; // the last frame has a reference, but with no record of its device
};

struct checker checker_begin(const struct checker_desc *desc);

// Once every frame has been seen. Fails with ERROR_DIFFERENT, unless all of them matched. Either
// way it hands its results over to the empty `results`.
bool checker_conclude(struct checker *checker, int total_frames, struct frame_results *results,
                      struct error *error);

void checker_free(struct checker *checker);

// The reference or the picture of differences of one frame, given what --check or --diff names.
// The caller frees it.
char *check_frame_path(const struct options *options, const char *name,
                       const struct frame_result *result);
