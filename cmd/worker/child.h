// A worker process, as its supervisor sees it. A zeroed child has no process.
#pragma once

#include <sys/types.h>

#include "cmd/base/console.h"
#include "cmd/worker/channel.h"
#include "cmd/worker/worker.h"

struct child {
    pid_t process;
    struct channel_end channel;
    int library_log; // a file in memory that captures its libraries' standard error in this job
    bool is_confined;
    int job_count;
    long oom_kill_count; // the machine's, when it started
};

// Returns only in the supervisor, which must have one thread. The worker closes the descriptors of
// the `others`, and dies with the supervisor, however that ends.
bool child_start(struct child *child, const struct worker_desc *desc, bool is_confined,
                 const struct child *others, size_t other_count, struct error *error);

// Whether it is ready for another job: it has not died, nor grown too large to keep.
bool child_is_reusable(const struct child *child);
// It does not wait. If the worker has died, its channel will say so.
void child_send(struct child *child, const struct buffer *request);

// Each of these ends it. The first lets it finish, and fails if it crashed, then or before: the
// error says how, and the console shows the end of its library log.
bool child_dismiss(struct child *child, struct console *console, struct error *error);
void child_kill(struct child *child);
