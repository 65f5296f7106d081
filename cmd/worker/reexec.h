// A forked worker has a copy of its supervisor's memory, which in a batch holds other jobs and
// their replies. So a confined worker of a batch starts the program afresh, with the same command
// line. That also lays out its address space anew.
#pragma once

#include "cmd/worker/worker.h"

// Call it in the forked process. It returns only if the program cannot be started, as without
// /proc.
void reexec_as_worker(struct worker_link link);

// If this process was started that way, gives its link.
bool reexec_find_link(struct worker_link *link);
