// How many threads of this process can run at once.
#pragma once

#include <sched.h>

// By the affinity mask alone; a cgroup's quota may allow less.
static inline int processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}
