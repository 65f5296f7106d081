// The processor time of threads that an encoder starts for itself, which it does not report.
// Threads inherit their starter's name, so they can be marked by a name and found by it later.
#pragma once

#include "raster/base/array.h"

enum { THREAD_NAME_BYTES = 16 };

struct helper {
    long id;
    double ticks;
};

struct helpers {
    char name[THREAD_NAME_BYTES], own_name[THREAD_NAME_BYTES];
    ARRAY(struct helper) seen; // for the owner to free
};

// Threads that the caller starts between these two calls are its helpers.
void helpers_begin(struct helpers *helpers);
void helpers_end(const struct helpers *helpers);

// Those that have ended count as they were last seen by this call. Zero where there is no /proc.
double helpers_seconds(struct helpers *helpers);
