#include "cmd/worker/worker.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/base/thread.h"
#include "cmd/options/job_line.h"
#include "cmd/sandbox/sandbox.h"
#include "cmd/worker/address_space.h"
#include "cmd/worker/channel.h"
#include "cmd/worker/file_requests.h"
#include "raster/base/crash_guard.h"
#include "raster/base/limits.h"
#include "raster/library_log.h"

extern void __lsan_do_leak_check(void) __attribute__((weak)); // null without LeakSanitizer

// Freed pages would otherwise pile up in the heaps of the threads that come and go with encoders.
enum { JOBS_BETWEEN_TRIMS = 100 };

struct worker {
    const struct options *options;
    struct job_handlers handlers;
    const struct job_source *source;
    struct worker_link link;
    struct error sandbox_error; // if it has one, every job fails with it
    unsigned job_count;
    struct console console;
    struct thread_context context;
};

// The supervisor gives the message, since nothing can be allocated here.
static void run_out_of_memory(void) {
    _exit(WORKER_OUT_OF_MEMORY);
}

static void crash_on_model(void) {
    _exit(address_space_has_run_out() ? WORKER_OUT_OF_MEMORY : WORKER_BAD_MODEL);
}

static struct report run_job(struct worker *worker, const struct options *options) {
    if (worker->sandbox_error.kind != ERROR_NONE)
        return (struct report){ .error = worker->sandbox_error };
    worker->console.is_quiet = options->quiet;
    return job_run(options, &worker->handlers, &worker->context, &worker->console);
}

static struct report run_listed(struct worker *worker, const char *index) {
    struct arena texts = { 0 };
    struct options options =
        worker->source->options_at(worker->source, strtoul(index, NULL, 10), &texts);
    const struct report report = run_job(worker, &options);
    options_free(&options);
    arena_free(&texts);
    return report;
}

static struct report run_line(struct worker *worker, const char *line) {
    if (worker->source)
        return run_listed(worker, line);
    struct report report = { 0 };
    struct job_line job;
    if (job_line_parse(&job, line, worker->options, &report.error))
        report = run_job(worker, &job.options);
    job_line_free(&job);
    return report;
}

static bool answer(struct worker *worker, const struct buffer *request) {
    struct report report =
        request->length ? run_line(worker, request->data) : run_job(worker, worker->options);
    address_space_explain(&report.error);
    struct buffer bytes = { 0 };
    *buffer_extend(&bytes, 1) = MESSAGE_REPORT;
    report_pack(&report, &bytes);
    const bool is_sent = channel_send(worker->link.socket, &bytes);
    buffer_free(&bytes);
    report_free(&report);
    return is_sent;
}

static void *serve(void *argument) {
    struct worker *worker = argument;
    for (bool is_wanted = true; is_wanted;) {
        struct buffer request;
        is_wanted =
            channel_receive(worker->link.socket, &request, NULL) && answer(worker, &request);
        buffer_free(&request);
        if (++worker->job_count % JOBS_BETWEEN_TRIMS == 0)
            malloc_trim(0);
    }
    // Taking the driver down is wasted time, except to a sanitizer that looks for leaks.
    // That needs ptrace(), which the sandbox forbids.
    if (__lsan_do_leak_check && !worker->link.is_confined) {
        thread_context_close(&worker->context);
        __lsan_do_leak_check();
    }
    fflush(stdout);
    _exit(EXIT_SUCCESS);
}

static void leave_stream(int stream) {
    const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    dup2(nothing, stream);
    close(nothing);
}

// The input may be standard input or a pipe from the shell. No other inherited file is kept.
static void confine(struct worker *worker) {
    const struct options *options = worker->options;
    const bool has_input = options->action == ACTION_RENDER && options->inputs.count;
    const int input = has_input ? inherited_descriptor(options->inputs.items[0]) : -1;
    if (input != STDIN_FILENO)
        leave_stream(STDIN_FILENO);
    const int kept[] = { worker->link.socket, worker->console.descriptor, input };
    struct sandbox_desc desc = { .device = options->device,
                                 .descriptors = kept,
                                 .descriptor_count = COUNT_OF(kept) };
    if (sandbox_mode_parse(options->sandbox, &desc.mode, &worker->sandbox_error))
        sandbox_enter(&desc, &worker->sandbox_error);
    file_requests_connect(worker->link.socket);
}

// By default a thread's heap grows a page at a time, which is 2,000 system calls before the first
// frame. Setting that also stops malloc from learning to keep large blocks, so it is told to.
static void tune_heap(void) {
    mallopt(M_TOP_PAD, 16 * MEGABYTE);
    mallopt(M_MMAP_THRESHOLD, 16 * MEGABYTE);
    if (process_has_address_limit()) // a heap for each thread would take 64 MB of it
        mallopt(M_ARENA_MAX, 1);
}

void worker_run(const struct worker_desc *desc, struct worker_link link) {
    const struct options *options = desc->options;
    tune_heap();
    memory_on_exhaustion(run_out_of_memory);
    address_space_watch();
    crash_guard_on_crash(crash_on_model);
    struct worker worker = {
        .options = options, .handlers = desc->handlers, .source = desc->source, .link = link
    };
    console_open(&worker.console, fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0));
    worker.console.is_verbose = options->verbose;
    if (options->verbose)
        library_log_enable();
    else
        dup2(link.library_log, STDERR_FILENO);
    // A batch reads jobs from standard input and replies on standard output, so no job may use
    // them.
    if (options->action == ACTION_BATCH) {
        leave_stream(STDIN_FILENO);
        leave_stream(STDOUT_FILENO);
    }
    if (link.is_confined)
        confine(&worker);

    pthread_t thread;
    if (thread_start(&thread, serve, &worker))
        pthread_join(thread, NULL); // serve() ends the process
    _exit(WORKER_OUT_OF_MEMORY);
}
