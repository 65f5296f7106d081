// What --check found for each frame, as a job hands it to its supervisor.
#pragma once

#include <stdbool.h>

#include "raster/base/array.h"
#include "raster/base/buffer.h"

enum frame_outcome { FRAME_MATCHES, FRAME_DIFFERS, FRAME_HAS_NO_REFERENCE };

struct frame_result {
    int frame;
    bool is_last; // of the chosen frames
    enum frame_outcome outcome;
    struct buffer summary; // how it differs, as text
    // PNG files, of a frame that does not match. Each is empty unless the supervisor needs it.
    struct buffer expected, actual, diff;
};

struct frame_results {
    struct frame_result *items;
    size_t count, capacity;
};

void frame_result_free(struct frame_result *result);
void frame_results_free(struct frame_results *results);
