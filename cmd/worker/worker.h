// The child process in which jobs run, so that whatever goes wrong in one can be survived.
#pragma once

#include "cmd/options/options.h"

enum { WORKER_OUT_OF_MEMORY = 100 }; // its exit status after a failed allocation

// Answers each message on `socket` with a report, until the socket closes. A message is a line of
// a batch or, if empty, asks for the job that `options` are. Unless they say -v, what libraries
// write to standard error goes to `chatter` instead.
_Noreturn void worker_run(const struct options *options, int socket, int chatter);
