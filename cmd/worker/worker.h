// The child process in which jobs run, so that whatever goes wrong in one can be survived.
#pragma once

#include "cmd/job/job.h"
#include "raster/base/arena.h"

enum { WORKER_OUT_OF_MEMORY = 100 }; // its exit status after a failed allocation

// Jobs that are known before the workers start, which inherit them. Embed it as a first member.
struct job_source {
    // The options of one job, for the caller to free. New texts are put in `texts`.
    struct options (*options_at)(const struct job_source *self, size_t index, struct arena *texts);
};

// What every worker of one process is started with.
struct worker_desc {
    const struct options *options; // of the command line
    struct job_handlers handlers;
    // If this is set, a message is the index of one of its jobs, in decimal.
    const struct job_source *source;
};

// Answers each message on `socket` with a report, until the socket closes. A message is a line of
// a batch or, if empty, asks for the command line's own job. Without -v, what libraries
// write to standard error goes to `library_log` instead.
_Noreturn void worker_run(const struct worker_desc *desc, int socket, int library_log);
