// The limits that control groups, of version 1 or 2, put on this process's memory and time.
#pragma once

#include <stddef.h>

// In bytes, and infinite where there is no limit.
struct memory_room {
    double limit;
    double free; // counting the cache of files, which the kernel can take back
};

// The tightest of the process's own group and all above it. `top` is put before every path in
// /proc and /sys, and is "" except in a test.
struct memory_room cgroup_memory_room(const char *top);

// How many cores' time the tightest of those groups allows. Infinite if none has a quota.
double cgroup_core_quota(const char *top);

// The number after `key` at the start of a line of the file, or `fallback`.
double system_file_number(const char *path, const char *key, double fallback);
