// The progress bar on a terminal. Only one thread may use it.
#pragma once

#include "cmd/base/console.h"
#include "cmd/options/options.h"

struct progress {
    struct console *console; // null for no bar
    struct frame_range frames;
    double next_showing;
    double timed_since; // when `timed_frame` was reached
    int timed_frame;
    bool is_shown;
};

struct progress progress_begin(struct console *console);
// `frame` has been run. A frame before the chosen ones shows as seeking.
void progress_reach(struct progress *progress, int frame);
void progress_end(struct progress *progress);
