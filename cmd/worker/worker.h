// The child process in which jobs run, so that whatever goes wrong in one can be survived.
#pragma once

#include "cmd/job/job.h"
#include "raster/base/arena.h"

// Its exit statuses after a failed allocation, and after a crash inside crash_guard.h's guard.
enum { WORKER_OUT_OF_MEMORY = 100, WORKER_BAD_MODEL };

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

// What ties one worker to its supervisor.
struct worker_link {
    int socket;
    int library_log;  // without -v, takes what libraries write to standard error
    bool is_confined; // it enters the sandbox, and runs only jobs that have a root
};

// Answers each message on the socket with a report, until the socket closes. A message is a line
// of a batch or, if empty, asks for the command line's own job.
_Noreturn void worker_run(const struct worker_desc *desc, struct worker_link link);
