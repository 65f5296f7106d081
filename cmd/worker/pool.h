// Runs a list of jobs on all cores.
#pragma once

#include "cmd/worker/supervisor.h"

// Embed it as the first member of whatever the callbacks need.
struct job_list {
    size_t count;
    // The options of one job, usually a changed options_copy(), for the pool to free. New texts are
    // put in `texts`. A worker calls it too, on the copy of the list that it was forked with.
    struct options (*options_at)(const struct job_list *self, size_t index, struct arena *texts);
    // Called as each job ends, in any order. It may take what the report holds. Returning false
    // stops the other jobs.
    bool (*finish)(struct job_list *self, size_t index, struct report *report, double seconds,
                   struct error *error);
};

// The jobs run as a batch's do: with `jobs` set in their options, and each under --timeout by
// itself. A job that fails is only reported to `finish`. The process must have one thread.
bool pool_run(struct job_list *list, const struct worker_desc *worker, struct console *console,
              struct error *error);
