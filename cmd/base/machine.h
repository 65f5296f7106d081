// The cores and memory that this process may use, within its cgroup's limits, and what it does use.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

int machine_cores(void);
size_t machine_memory_bytes(void);
// The two above are read once. Call this before a sandbox hides the files that they come from.
void machine_remember_limits(void);

// How much more all processes together may take just now. It leaves a margin, in which one that
// grows fast can be stopped before the kernel kills it, and is negative once that is entered.
double machine_spare_bytes(void);
// How many processes the kernel has killed for lack of memory, on the machine or in any cgroup.
long machine_oom_kill_count(void);

// Zero if /proc cannot be read.
size_t process_resident_bytes(pid_t process);
// The part of that which is not in files or shared with other processes.
size_t process_private_bytes(pid_t process);
// By how much this process's address space has shrunk from its largest.
size_t process_bytes_below_peak(void);
// Processor time of this process's living threads whose names start with `prefix`.
double process_thread_seconds(const char *prefix);

// Whether `ulimit -v` or `ulimit -d` is in use.
bool process_has_address_limit(void);
