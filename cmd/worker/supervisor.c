#include "cmd/worker/supervisor.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/job/plan.h"
#include "cmd/worker/channel.h"
#include "raster/base/clock.h"
#include "raster/base/limits.h"
#include "raster/write/destination.h"

static const double MEMORY_CHECK_SECONDS = 0.004; // in which a core can touch some 20 MB
static const double MAX_WAIT_SECONDS = 3600;

bool supervisor_open(struct supervisor *supervisor, const struct worker_desc *worker,
                     int slot_count, struct console *console, struct error *error) {
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) // as under nohup
        sigaddset(&endings, SIGHUP);
    sigprocmask(SIG_BLOCK, &endings, NULL);
    signal(SIGCHLD, SIG_DFL); // if inherited as ignored, it would hide a worker's exit status

    *supervisor = (struct supervisor){
        .worker = *worker,
        .console = console,
        .slot_count = slot_count,
        .children = memory_zeroed((size_t)slot_count, sizeof(struct child)),
        .assignments = memory_zeroed((size_t)slot_count, sizeof(struct assignment)),
        .signals = signalfd(-1, &endings, SFD_CLOEXEC | SFD_NONBLOCK),
    };
    return supervisor->signals >= 0 ||
           fail(error, ERROR_SYSTEM, "cannot watch for signals: %s", strerror(errno));
}

static void remove_output_leftovers(const struct options *options, const struct format *format,
                                    pid_t writer) {
    char *name = plan_output_name(options, format);
    if (name)
        destination_remove_leftovers(name, writer);
    free(name);
}

// Removes what a dead worker may have left of its job, and of its progress bar.
static void clean_up_after(struct supervisor *supervisor, int slot, pid_t writer) {
    const struct options *options = supervisor->assignments[slot].options;
    console_status(supervisor->console, "");
    const struct format *format = NULL;
    if (!options->inputs.count || !plan_format(options, &format, &(struct error){ 0 }))
        return;
    remove_output_leftovers(options, format ? format : &formats[FORMAT_PNG], writer);
    if (!format)
        remove_output_leftovers(options, &formats[FORMAT_MP4], writer);
    if (options->diff)
        destination_remove_leftovers(options->diff, writer);
    if (options->update)
        destination_remove_leftovers(options->check, writer);
}

static void stop_job(struct supervisor *supervisor, int slot) {
    const pid_t writer = supervisor->children[slot].process;
    child_kill(&supervisor->children[slot]);
    clean_up_after(supervisor, slot, writer);
}

void supervisor_cancel(struct supervisor *supervisor, int slot) {
    if (supervisor->assignments[slot].options)
        stop_job(supervisor, slot);
    supervisor->assignments[slot] = (struct assignment){ 0 };
}

bool supervisor_close(struct supervisor *supervisor, struct error *error) {
    bool is_ok = true;
    for (int slot = 0; slot < supervisor->slot_count; slot++)
        is_ok &= child_dismiss(&supervisor->children[slot], supervisor->console, error);
    close(supervisor->signals);
    free(supervisor->children);
    free(supervisor->assignments);
    *supervisor = (struct supervisor){ 0 };
    return is_ok;
}

// A failure to send is ignored: it means that the worker has died, which the next wait reports.
static bool send_job(struct supervisor *supervisor, int slot, struct error *error) {
    struct child *child = &supervisor->children[slot];
    if (child->process && !child_is_reusable(child))
        child_kill(child);
    if (!child->process && !child_start(child, &supervisor->worker, supervisor->children,
                                        (size_t)supervisor->slot_count, error))
        return false;
    child_send(child, supervisor->assignments[slot].request);
    return true;
}

bool supervisor_assign(struct supervisor *supervisor, int slot, const struct options *options,
                       const struct buffer *request, struct error *error) {
    if (options->max_memory && !process_resident_bytes(getpid()))
        return fail(error, ERROR_SYSTEM, "--max-memory cannot be kept without /proc");
    supervisor->assignments[slot] = (struct assignment){ options, request, wall_seconds() };
    // In a batch, waiting on the console would hold up the timeouts of the other jobs.
    if (options->timeout > 0)
        supervisor->console->deadline = wall_seconds() + (options->jobs ? 0 : options->timeout);
    if (send_job(supervisor, slot, error))
        return true;
    supervisor->assignments[slot] = (struct assignment){ 0 };
    return false;
}

// Dying by the signal tells a shell or a scheduler what happened.
static void exit_if_signalled(struct supervisor *supervisor) {
    struct signalfd_siginfo received;
    if (read(supervisor->signals, &received, sizeof received) != sizeof received)
        return;
    for (int slot = 0; slot < supervisor->slot_count; slot++) {
        supervisor_cancel(supervisor, slot);
        child_kill(&supervisor->children[slot]);
    }
    const int number = (int)received.ssi_signo;
    sigset_t none;
    sigemptyset(&none);
    signal(number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    raise(number);
    _exit(128 + number); // the first process of a container cannot be killed by its own signal
}

static double seconds_left(const struct assignment *job) {
    const double timeout = job->options->timeout;
    return timeout > 0 ? job->started + timeout - wall_seconds() : INFINITY;
}

void supervisor_wait(struct supervisor *supervisor, struct pollfd *waits, size_t wait_count,
                     double seconds) {
    ARRAY(struct pollfd) all = { 0 };
    for (size_t i = 0; i < wait_count; i++)
        array_push(&all, waits[i]);
    array_push(&all, (struct pollfd){ .fd = supervisor->signals, .events = POLLIN });
    for (int slot = 0; slot < supervisor->slot_count; slot++) {
        const struct assignment *job = &supervisor->assignments[slot];
        if (!job->options)
            continue;
        array_push(&all,
                   (struct pollfd){ .fd = supervisor->children[slot].socket, .events = POLLIN });
        seconds = fmin(seconds, seconds_left(job));
        if (job->options->max_memory)
            seconds = fmin(seconds, MEMORY_CHECK_SECONDS);
    }
    poll(all.items, all.count, (int)ceil(fmax(0, fmin(seconds, MAX_WAIT_SECONDS)) * 1000));
    for (size_t i = 0; i < wait_count; i++)
        waits[i] = all.items[i];
    array_free(&all);
    exit_if_signalled(supervisor);
}

static void receive_report(struct supervisor *supervisor, int slot, struct report *report) {
    struct child *child = &supervisor->children[slot];
    const pid_t writer = child->process;
    struct buffer bytes;
    if (channel_receive(child->socket, &bytes)) {
        report_unpack(report, &bytes);
    } else {
        console_status(supervisor->console, "");
        if (child_dismiss(child, supervisor->console, &report->error))
            error_set(&report->error, ERROR_SYSTEM, "the drawing process ended without a word");
        clean_up_after(supervisor, slot, writer);
        exit_if_signalled(supervisor); // it may have died of a signal to the whole group
    }
    buffer_free(&bytes);
}

// Stops a job that has gone past a bound, and says so in `error`.
static bool is_within_bounds(struct supervisor *supervisor, int slot, struct error *error) {
    const struct assignment *job = &supervisor->assignments[slot];
    const struct child *child = &supervisor->children[slot];
    const int max_memory = job->options->max_memory;
    if (seconds_left(job) <= 0) {
        stop_job(supervisor, slot);
        return fail(error, ERROR_LIMIT, "stopped after %g s, the limit that --timeout sets",
                    job->options->timeout);
    }
    if (!max_memory || process_resident_bytes(child->process) <= (size_t)max_memory * MEGABYTE)
        return true;
    // What earlier jobs have left behind is not held against this one: it gets a fresh worker.
    const bool is_fresh = child->job_count == 1;
    stop_job(supervisor, slot);
    if (!is_fresh)
        return send_job(supervisor, slot, error);
    return fail(error, ERROR_LIMIT, "stopped at %d MB of memory, the limit that --max-memory sets",
                max_memory);
}

bool supervisor_collect(struct supervisor *supervisor, int slot, struct report *report) {
    if (!supervisor->assignments[slot].options)
        return false;
    *report = (struct report){ 0 };
    struct pollfd news = { .fd = supervisor->children[slot].socket, .events = POLLIN };
    if (poll(&news, 1, 0) > 0)
        receive_report(supervisor, slot, report);
    else if (is_within_bounds(supervisor, slot, &report->error))
        return false;
    supervisor->assignments[slot] = (struct assignment){ 0 };
    return true;
}

struct report supervisor_run(struct supervisor *supervisor) {
    struct report report = { 0 };
    const struct buffer request = { 0 };
    if (supervisor_assign(supervisor, 0, supervisor->worker.options, &request, &report.error))
        while (!supervisor_collect(supervisor, 0, &report))
            supervisor_wait(supervisor, NULL, 0, INFINITY);
    return report;
}
