#include "cmd/worker/supervisor.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/worker/file_requests.h"
#include "raster/base/clock.h"
#include "raster/base/limits.h"
#include "raster/base/utf8.h"
#include "raster/write/destination.h"

static const double MEMORY_CHECK_SECONDS = 0.004; // in which a core can touch some 20 MB
static const double MAX_MEMORY_CHECK_SECONDS = 0.5;
static const double MAX_GROWTH_BYTES_PER_SECOND = 2e10; // of all jobs together
static const double MAX_WAIT_SECONDS = 3600;

static bool is_sandbox_required(const struct supervisor *supervisor) {
    return supervisor->sandbox == SANDBOX_REQUIRED || supervisor->sandbox == SANDBOX_FRESH;
}

static bool check_kernel(const struct supervisor *supervisor, struct error *error) {
    const char *missing = is_sandbox_required(supervisor) ? sandbox_missing_parts() : NULL;
    return !missing ||
           fail(error, ERROR_SYSTEM, "--sandbox %s cannot be kept: this system offers no %s",
                supervisor->worker.options->sandbox, missing);
}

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
    if (supervisor->signals < 0)
        return fail(error, ERROR_SYSTEM, "cannot watch for signals: %s", strerror(errno));
    return sandbox_mode_parse(worker->options->sandbox, &supervisor->sandbox, error) &&
           check_kernel(supervisor, error);
}

// Removes what a dead worker may have left of its job, and of its progress bar.
static void clean_up_after(struct supervisor *supervisor, int slot, pid_t writer) {
    struct grants *grants = &supervisor->assignments[slot].grants;
    console_status(supervisor->console, "");
    grants_drop_open_outputs(grants);
    array_each (name, &grants->outputs)
        destination_remove_leftovers(*name, writer);
}

static void free_slot(struct supervisor *supervisor, int slot) {
    grants_close(&supervisor->assignments[slot].grants);
    supervisor->assignments[slot] = (struct assignment){ 0 };
}

static void stop_job(struct supervisor *supervisor, int slot) {
    const pid_t writer = supervisor->children[slot].process;
    child_kill(&supervisor->children[slot]);
    clean_up_after(supervisor, slot, writer);
}

void supervisor_cancel(struct supervisor *supervisor, int slot) {
    if (supervisor->assignments[slot].options)
        stop_job(supervisor, slot);
    free_slot(supervisor, slot);
}

bool supervisor_close(struct supervisor *supervisor, struct error *error) {
    bool is_ok = true;
    for (int slot = 0; slot < supervisor->slot_count; slot++) {
        struct child *child = &supervisor->children[slot];
        if (child->is_confined) // it has nothing to finish
            child_kill(child);
        is_ok &= child_dismiss(child, supervisor->console, error);
    }
    close(supervisor->signals);
    free(supervisor->children);
    free(supervisor->assignments);
    *supervisor = (struct supervisor){ 0 };
    return is_ok;
}

static bool send_job(struct supervisor *supervisor, int slot, struct error *error) {
    const struct assignment *job = &supervisor->assignments[slot];
    struct child *child = &supervisor->children[slot];
    const bool is_confined = job->options->root && supervisor->sandbox != SANDBOX_OFF;
    if (child->process && (child->is_confined != is_confined || !child_is_reusable(child)))
        child_kill(child);
    if (!child->process &&
        !child_start(child, &supervisor->worker, is_confined, supervisor->children,
                     (size_t)supervisor->slot_count, error))
        return false;
    child_send(child, job->request);
    return true;
}

static void warn_of_missing_parts(struct supervisor *supervisor) {
    const char *missing = supervisor->has_warned_of_sandbox ? NULL : sandbox_missing_parts();
    if (!missing)
        return;
    console_warn(supervisor->console,
                 "this system offers no %s, so --root may not hold against a flaw "
                 "in a decoder; --sandbox off accepts that",
                 missing);
    supervisor->has_warned_of_sandbox = true;
}

bool supervisor_assign(struct supervisor *supervisor, int slot, const struct options *options,
                       const struct buffer *request, struct error *error) {
    if (options->max_memory && !process_resident_bytes(getpid()))
        return fail(error, ERROR_SYSTEM, "--max-memory cannot be kept without /proc");
    if (!options->root && is_sandbox_required(supervisor))
        return fail(error, ERROR_USAGE, "--sandbox %s needs --root DIR",
                    supervisor->worker.options->sandbox);
    struct assignment *job = &supervisor->assignments[slot];
    *job = (struct assignment){ options, request, .started = wall_seconds() };
    // In a batch, waiting on the console would hold up the timeouts of the other jobs.
    if (options->timeout > 0)
        supervisor->console->deadline = wall_seconds() + (options->jobs ? 0 : options->timeout);
    if (options->root && supervisor->sandbox == SANDBOX_AUTO)
        warn_of_missing_parts(supervisor);
    if (grants_open(&job->grants, options, error) && send_job(supervisor, slot, error))
        return true;
    free_slot(supervisor, slot);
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

// Idle workers go first, and then the largest of the jobs that have no --max-memory of their own.
// One that is smaller than the shortfall is spared, since other programs are the cause.
static void make_room(struct supervisor *supervisor, double missing_bytes) {
    struct assignment *largest = NULL;
    size_t largest_bytes = 0;
    for (int slot = 0; slot < supervisor->slot_count; slot++) {
        struct assignment *job = &supervisor->assignments[slot];
        struct child *child = &supervisor->children[slot];
        if (!job->options && child->process) {
            child_kill(child);
            return;
        }
        const size_t bytes =
            job->options && !job->options->max_memory ? process_private_bytes(child->process) : 0;
        if (bytes > largest_bytes) {
            largest = job;
            largest_bytes = bytes;
        }
    }
    if (largest && (double)largest_bytes > missing_bytes)
        largest->excess_bytes = largest_bytes;
}

// This is the default of --max-memory. It looks again before the spare memory could be used up.
static void watch_machine_memory(struct supervisor *supervisor) {
    if (wall_seconds() < supervisor->next_memory_check)
        return;
    const double spare = machine_spare_bytes();
    if (spare < 0)
        make_room(supervisor, -spare);
    const double safe_seconds = fmin(spare / MAX_GROWTH_BYTES_PER_SECOND, MAX_MEMORY_CHECK_SECONDS);
    supervisor->next_memory_check = wall_seconds() + fmax(safe_seconds, MEMORY_CHECK_SECONDS);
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
        const struct channel_end *channel = &supervisor->children[slot].channel;
        array_push(&all,
                   (struct pollfd){ .fd = channel->socket, .events = channel_events(channel) });
        seconds =
            fmin(fmin(seconds, seconds_left(job)), supervisor->next_memory_check - wall_seconds());
        if (job->options->max_memory)
            seconds = fmin(seconds, MEMORY_CHECK_SECONDS);
    }
    poll(all.items, all.count, (int)ceil(fmax(0, fmin(seconds, MAX_WAIT_SECONDS)) * 1000));
    for (size_t i = 0; i < wait_count; i++)
        waits[i] = all.items[i];
    array_free(&all);
    exit_if_signalled(supervisor);
    watch_machine_memory(supervisor);
}

static void explain_death(struct supervisor *supervisor, int slot, struct error *error) {
    struct child *child = &supervisor->children[slot];
    const pid_t writer = child->process;
    const struct string_list *inputs = &supervisor->assignments[slot].options->inputs;
    console_status(supervisor->console, "");
    if (child_dismiss(child, supervisor->console, error))
        error_set(error, ERROR_SYSTEM, "the drawing process ended without a word");
    if (error->kind == ERROR_INPUT && inputs->count)
        error_prefix(error, "cannot read '%s': ", path_name(inputs->items[0]));
    clean_up_after(supervisor, slot, writer);
    exit_if_signalled(supervisor); // it may have died of a signal to the whole group
}

// A server may send on whatever file a reply names.
static bool is_true_output(const struct grants *grants, const char *claimed) {
    bool is_true = !claimed;
    array_each (output, &grants->outputs) {
        char *shown = utf8_repaired(*output);
        is_true = is_true || strcmp(shown, claimed) == 0;
        free(shown);
    }
    return is_true;
}

static bool take_report(const struct child *child, const struct grants *grants,
                        const struct buffer *message, struct report *report) {
    const struct buffer packed = { .data = message->data + 1, .length = message->length - 1 };
    return report_unpack(report, &packed) &&
           (!child->is_confined || is_true_output(grants, report->output));
}

// Deals with one message at most, so that a worker cannot keep the supervisor to itself. True if
// the job has ended, in which case it has filled the report.
static bool hear_worker(struct supervisor *supervisor, int slot, struct report *report) {
    struct child *child = &supervisor->children[slot];
    struct grants *grants = &supervisor->assignments[slot].grants;
    struct buffer message = { 0 };
    const enum channel_news news = channel_poll(&child->channel, &message);
    const int kind = message.length ? message.data[0] : 0;
    bool is_well_formed = news != CHANNEL_MESSAGE && news != CHANNEL_OVERFLOW;
    if (news == CHANNEL_CLOSED)
        explain_death(supervisor, slot, &report->error);
    else if (kind == MESSAGE_REPORT)
        is_well_formed = take_report(child, grants, &message, report);
    else if (kind == MESSAGE_FILE_REQUEST && child->is_confined)
        is_well_formed = file_requests_answer(grants, &message, &child->channel);
    buffer_free(&message);
    if (is_well_formed)
        return news == CHANNEL_CLOSED || kind == MESSAGE_REPORT;
    stop_job(supervisor, slot);
    report_free(report);
    error_set(&report->error, ERROR_SYSTEM, "the drawing process sent a malformed message");
    return true;
}

// Stops a job that has gone past a bound, and says so in `error`.
static bool is_within_bounds(struct supervisor *supervisor, int slot, struct error *error) {
    struct assignment *job = &supervisor->assignments[slot];
    const struct child *child = &supervisor->children[slot];
    const size_t max_bytes = (size_t)job->options->max_memory * MEGABYTE,
                 excess_bytes = job->excess_bytes;
    if (seconds_left(job) <= 0) {
        stop_job(supervisor, slot);
        return fail(error, ERROR_TIMEOUT, "stopped after %g s, the limit that --timeout sets",
                    job->options->timeout);
    }
    if (!excess_bytes && (!max_bytes || process_resident_bytes(child->process) <= max_bytes))
        return true;
    // What earlier jobs have left behind is not held against this one: it gets a fresh worker.
    const bool is_fresh = child->job_count == 1;
    stop_job(supervisor, slot);
    job->excess_bytes = 0;
    if (!is_fresh)
        return send_job(supervisor, slot, error);
    if (excess_bytes)
        return fail(error, ERROR_LIMIT,
                    "stopped at %zu MB of memory, as the machine or its cgroup has little more; "
                    "--max-memory sets another limit",
                    excess_bytes / MEGABYTE);
    return fail(error, ERROR_LIMIT, "stopped at %zu MB of memory, the limit that --max-memory sets",
                max_bytes / MEGABYTE);
}

bool supervisor_collect(struct supervisor *supervisor, int slot, struct report *report) {
    if (!supervisor->assignments[slot].options)
        return false;
    *report = (struct report){ 0 };
    if (!hear_worker(supervisor, slot, report) &&
        is_within_bounds(supervisor, slot, &report->error))
        return false;
    if (supervisor->sandbox ==
        SANDBOX_FRESH) // before the reply, as it could still change its output
        child_kill(&supervisor->children[slot]);
    free_slot(supervisor, slot);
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
