// Runs jobs in worker processes, and outlives them. It holds each job to its --timeout and
// --max-memory from outside, which works even in a driver's endless loop, turns a crash into an
// error, and clears up after either. A job with a root gets a confined worker, whose files the
// supervisor opens and whose messages it does not trust. Every render goes through it.
#pragma once

#include <poll.h>

#include "cmd/job/report.h"
#include "cmd/sandbox/grants.h"
#include "cmd/sandbox/sandbox.h"
#include "cmd/worker/child.h"

// A job that is running. What it points to is the caller's.
struct assignment {
    const struct options *options; // null while there is none
    const struct buffer *request;  // as worker_run() takes it
    double started;
    struct grants grants;
    size_t excess_bytes; // its size, once it has been chosen to stop because memory is short
};

struct supervisor {
    struct worker_desc worker;
    struct console *console;
    int signals;    // a signalfd for SIGINT, SIGTERM and SIGHUP
    int slot_count; // jobs at once
    struct child *children;
    struct assignment *assignments;
    enum sandbox_mode sandbox;
    bool has_warned_of_sandbox;
    double next_memory_check; // of the whole machine, by the wall clock
};

bool supervisor_open(struct supervisor *supervisor, const struct worker_desc *worker,
                     int slot_count, struct console *console, struct error *error);
// No job may be running. It fails if a worker crashes while it exits.
bool supervisor_close(struct supervisor *supervisor, struct error *error);

// Gives a job to a free slot, starting a worker if it has none. Under a root, the job can write
// only the outputs that `options` name.
bool supervisor_assign(struct supervisor *supervisor, int slot, const struct options *options,
                       const struct buffer *request, struct error *error);
// Stops the slot's job, if it has one.
void supervisor_cancel(struct supervisor *supervisor, int slot);

// Waits until a job may have ended, one of the caller's descriptors is ready, or `seconds` have
// passed. After SIGINT, SIGTERM or SIGHUP it clears up and ends the process by that signal.
void supervisor_wait(struct supervisor *supervisor, struct pollfd *waits, size_t wait_count,
                     double seconds);

// Call it for each busy slot after each wait, as it also answers the job's requests for files.
// If the job in `slot` has succeeded or failed, fills `report` and frees the slot.
bool supervisor_collect(struct supervisor *supervisor, int slot, struct report *report);

// Runs the command line's own job, and waits for its report.
struct report supervisor_run(struct supervisor *supervisor);
