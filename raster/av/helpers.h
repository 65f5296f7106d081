// The processor time of threads that an encoder starts for itself, which it does not report.
// Threads inherit their starter's name, so they can be marked by a name and found by it later.
#pragma once

enum { THREAD_NAME_BYTES = 16 };

struct helpers {
    char name[THREAD_NAME_BYTES], own_name[THREAD_NAME_BYTES];
};

// Threads that the caller starts between these two calls are its helpers.
void helpers_begin(struct helpers *helpers);
void helpers_end(const struct helpers *helpers);

// Of those that are still alive. Zero where there is no /proc.
double helpers_seconds(const struct helpers *helpers);
