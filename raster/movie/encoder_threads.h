// Measures the processor time of the threads that an encoder starts, which it does not report.
// A new thread inherits its parent's name, so they are marked with a name and found by it in /proc.
#pragma once

#include "raster/base/array.h"

enum { THREAD_NAME_BYTES = 16 };

struct thread_time {
    long id;
    double ticks;
};

struct encoder_threads {
    char name[THREAD_NAME_BYTES], parent_name[THREAD_NAME_BYTES];
    ARRAY(struct thread_time) seen; // for the owner to free
};

// The threads that the caller starts between these two calls are measured.
void encoder_threads_begin(struct encoder_threads *threads);
void encoder_threads_end(const struct encoder_threads *threads);

// A thread that has ended counts with the time it had at the last call. Zero without /proc.
double encoder_threads_seconds(struct encoder_threads *threads);
