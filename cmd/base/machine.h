// The cores and memory that this process may use, within its cgroup's limits, and what it does use.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

int machine_cores(void);
size_t machine_memory_bytes(void);

// Zero if /proc cannot be read.
size_t process_resident_bytes(pid_t process);
// Processor time of this process's living threads whose names start with `prefix`.
double process_thread_seconds(const char *prefix);

// Whether `ulimit -v` is in use.
bool process_has_address_limit(void);
