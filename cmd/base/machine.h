// What this process may use of the machine, in a container or a cluster job too, and what it uses.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

int machine_cores(void);
size_t machine_memory_bytes(void);

// Zero if it cannot be told.
size_t process_resident_bytes(pid_t process);
// Processor time of this process's living threads whose names start with `prefix`.
double process_thread_seconds(const char *prefix);

// Whether `ulimit -v` is in force.
bool process_has_address_limit(void);
