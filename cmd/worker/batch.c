#include "cmd/worker/batch.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cmd/job/stale_diffs.h"
#include "cmd/job/write_guard.h"
#include "cmd/options/job_line.h"
#include "cmd/worker/lines.h"
#include "cmd/worker/reexec.h"
#include "raster/base/clock.h"
#include "raster/base/limits.h"

// Until somebody reads this many bytes of replies, no more jobs are taken.
enum { MAX_UNREAD_BYTES = 16 * MEGABYTE };

struct batch_job {
    struct buffer line; // empty while the slot is free
    int line_number;
    struct job_line job;
    double started;
};

struct batch_server {
    struct listener listener;
    struct supervisor *supervisor;
    const char *name;
    struct files files; // the jobs' own file, which none may write over
    int descriptor;
    struct lines lines;
    struct batch_job *jobs; // one for each slot

    struct buffer replies; // waiting to be written, so that a slow reader stops no timeout
    size_t written;
    long job_count, failed_count;
    bool has_warned;
};

// Only the first warning is shown, as a file in Windows-1252 would give one for every line.
static void hear(struct listener *self, const struct place *place, const char *message) {
    struct batch_server *batch = (struct batch_server *)self;
    if (!batch->has_warned)
        console_warning(batch->supervisor->console, place, message);
    batch->has_warned = true;
}

// `text` is valid UTF-8.
static void add_string(struct buffer *out, const char *before, const char *text) {
    json_t *string = json_string_nocheck(text);
    char *quoted = json_dumps(string, JSON_ENCODE_ANY);
    if (!quoted)
        memory_exhausted();
    buffer_format(out, "%s%s", before, quoted);
    free(quoted);
    json_decref(string);
}

static void add_result(struct buffer *out, const struct batch_job *entry,
                       const struct report *report) {
    if (report->error.kind != ERROR_NONE) {
        char *headline = message_headline("error", &report->error.place, report->error.message);
        buffer_format(out, "\"ok\": false, \"status\": %d", (int)report->error.kind);
        add_string(out, ", \"error\": ", headline);
        add_string(out, ", \"code\": ", error_code(&report->error));
        free(headline);
        return;
    }
    buffer_add_text(out, "\"ok\": true");
    if (report->output)
        add_string(out, ", \"output\": ", report->output);
    buffer_format(out, ", \"frames\": %d, \"seconds\": %.3f", report->frames,
                  wall_seconds() - entry->started);
}

static struct place place_of(const struct batch_server *batch, const struct batch_job *entry) {
    struct place place = { .line = entry->line_number };
    snprintf(place.path, sizeof place.path, "%s", batch->name);
    return place;
}

static void warn_of_repeated_key(const struct batch_server *batch, const struct batch_job *entry,
                                 struct report *report) {
    const struct place place = place_of(batch, entry);
    char *message = string_format("the key %s is given more than once, and only the last counts",
                                  entry->job.repeated_key);
    console_warning(batch->supervisor->console, &place, message);
    array_push(&report->warnings, message_headline("warning", &place, message));
    free(message);
}

// Frees the job and the report.
static void reply(struct batch_server *batch, struct batch_job *entry, struct report *report) {
    struct buffer *out = &batch->replies;
    if (entry->job.id)
        buffer_format(out, "{\"id\": %s, ", entry->job.id);
    else
        buffer_format(out, "{\"id\": null, \"line\": %d, ", entry->line_number);
    add_result(out, entry, report);
    if (report->model)
        buffer_format(out, ", \"model\": %s", report->model);
    if (entry->job.repeated_key)
        warn_of_repeated_key(batch, entry, report);
    for (size_t i = 0; i < report->warnings.count; i++)
        add_string(out, i ? ", " : ", \"warnings\": [", report->warnings.items[i]);
    buffer_add_text(out, report->warnings.count ? "]}\n" : "}\n");

    batch->job_count++;
    batch->failed_count += report->error.kind != ERROR_NONE;
    report_free(report);
    job_line_free(&entry->job);
    buffer_free(&entry->line);
}

// `at` is a backslash. Whether "\uD800" to "\uDFFF" stands there, with one of `digits` after the D.
static bool is_surrogate(const char *at, const char *digits) {
    return strncasecmp(at, "\\ud", 3) == 0 && at[3] && strchr(digits, at[3]) &&
           strspn(at + 4, "0123456789abcdefABCDEF") >= 2;
}

// JavaScript writes half of a pair for a text that was cut in the middle of an emoji. The job is
// still meant, and a refusal could not carry its id. Gives the escape's length.
static size_t repair_escape(char *at) {
    static const char HIGH[] = "89abAB", LOW[] = "cdefCDEF", REPLACEMENT[] = "\\ufffd";
    const size_t length = strlen(REPLACEMENT);
    if (is_surrogate(at, HIGH) && is_surrogate(at + length, LOW))
        return 2 * length;
    if (is_surrogate(at, HIGH) || is_surrogate(at, LOW))
        memcpy(at, REPLACEMENT, sizeof REPLACEMENT - 1);
    return 2;
}

// Between JSON's tokens a no-break space can only be a mistake, but inside a string it is meant.
static void repair_line(struct buffer *line) {
    bool is_quoted = false;
    for (char *at = line->data; *at; at++) {
        if (*at == '\\' && at[1])
            at += repair_escape(at) - 1;
        else if (*at == '"')
            is_quoted = !is_quoted;
        else if (!is_quoted && strncmp(at, "\u00a0", 2) == 0)
            at[0] = at[1] = ' ';
    }
}

static bool start_job(struct batch_server *batch, int slot, struct error *error) {
    struct batch_job *entry = &batch->jobs[slot];
    const struct options *options = &entry->job.options;
    return job_line_parse(&entry->job, entry->line.data, batch->supervisor->worker.options,
                          error) &&
           write_guard_check_inputs(&(struct write_guard){ .written = { options->output } },
                                    &batch->files, error) &&
           supervisor_assign(batch->supervisor, slot, options, &entry->line, error);
}

// Takes lines until one is a job that runs. False if none has arrived.
static bool fill_slot(struct batch_server *batch, int slot) {
    struct batch_job *entry = &batch->jobs[slot];
    while (!entry->line.length) {
        struct report report = { .error.listener = &batch->listener };
        const enum line_result result =
            lines_take(&batch->lines, batch->name, &entry->line, &report.error);
        if (result == LINE_NOT_YET)
            return false;
        entry->line_number = batch->lines.number;
        entry->started = wall_seconds();
        repair_line(&entry->line);
        if (result == LINE_TAKEN && strspn(entry->line.data, " \t") == entry->line.length) {
            buffer_free(&entry->line);
        } else if (result == LINE_REFUSED || !start_job(batch, slot, &report.error)) {
            report.error.place = place_of(batch, entry);
            reply(batch, entry, &report);
        }
    }
    return true;
}

// Writes at most PIPE_BUF bytes, which a ready pipe takes at once, in whole lines if they fit.
static bool write_replies(struct batch_server *batch, struct error *error) {
    const char *start = batch->replies.data + batch->written;
    const size_t left = batch->replies.length - batch->written;
    const char *line_end = memrchr(start, '\n', left < PIPE_BUF ? left : PIPE_BUF);
    const ssize_t count =
        write(STDOUT_FILENO, start, line_end ? (size_t)(line_end + 1 - start) : PIPE_BUF);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
        return fail(error, ERROR_SYSTEM, "cannot write the replies: %s", strerror(errno));
    batch->written += count > 0 ? (size_t)count : 0;
    if (batch->written == batch->replies.length) {
        buffer_truncate(&batch->replies, 0);
        batch->written = 0;
    }
    return true;
}

static void finish_job(struct batch_server *batch, struct batch_job *entry, struct report *report) {
    // The batch's own --diff is shared, so it may show the failure of another job.
    if (entry->job.options.diff != batch->supervisor->worker.options->diff)
        remove_stale_diffs(&entry->job.options, &report->checks);
    reply(batch, entry, report);
}

static bool serve(struct batch_server *batch, struct error *error) {
    for (;;) {
        bool is_busy = false, wants_line = false;
        for (int slot = 0; slot < batch->supervisor->slot_count; slot++) {
            struct report report;
            if (supervisor_collect(batch->supervisor, slot, &report))
                finish_job(batch, &batch->jobs[slot], &report);
            if (batch->replies.length < MAX_UNREAD_BYTES && !fill_slot(batch, slot))
                wants_line = !batch->lines.has_ended;
            is_busy = is_busy || batch->jobs[slot].line.length;
        }
        if (!is_busy && !wants_line && !batch->replies.length)
            return true;

        struct pollfd waits[] = {
            { .fd = wants_line ? batch->descriptor : -1, .events = POLLIN },
            { .fd = batch->replies.length ? STDOUT_FILENO : -1, .events = POLLOUT },
        };
        supervisor_wait(batch->supervisor, waits, COUNT_OF(waits), INFINITY);
        if ((waits[0].revents &&
             !lines_read(&batch->lines, batch->descriptor, batch->name, error)) ||
            (waits[1].revents && batch->replies.data && !write_replies(batch, error)))
            return false;
    }
}

// The jobs are the operator's own, so they may lie outside the root, or come through a named pipe.
static bool open_jobs(struct batch_server *batch, const char *path, struct error *error) {
    if (is_standard_stream(path))
        return true;
    batch->name = path;
    files_exist(&batch->files, path);
    batch->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return batch->descriptor >= 0 ||
           fail(error, ERROR_INPUT, "cannot read '%s': %s", path, strerror(errno));
}

static bool run_jobs(struct supervisor *supervisor, struct error *error) {
    const struct options *options = supervisor->worker.options;
    struct batch_server batch = {
        .listener = { hear },
        .supervisor = supervisor,
        .name = "<stdin>",
        .descriptor = STDIN_FILENO,
        .jobs = memory_zeroed((size_t)supervisor->slot_count, sizeof(struct batch_job)),
    };
    struct files root = { 0 };
    const bool is_served = (!options->root || files_set_root(&root, options->root, error)) &&
                           open_jobs(&batch, options->inputs.items[0], error) &&
                           serve(&batch, error);
    for (int slot = 0; slot < supervisor->slot_count; slot++) {
        supervisor_cancel(supervisor, slot);
        job_line_free(&batch.jobs[slot].job);
        buffer_free(&batch.jobs[slot].line);
    }
    if (batch.descriptor > STDIN_FILENO)
        close(batch.descriptor);
    free(batch.jobs);
    files_free(&root);
    files_free(&batch.files);
    lines_free(&batch.lines);
    buffer_free(&batch.replies);
    if (is_served && batch.failed_count)
        return fail(error, ERROR_DIFFERENT, "%ld of %ld jobs failed", batch.failed_count,
                    batch.job_count);
    return is_served;
}

bool batch_run(const struct worker_desc *worker, struct console *console, struct error *error) {
    struct worker_link link;
    if (reexec_find_link(&link)) // this process is one of the batch's workers
        worker_run(worker, link);
    struct supervisor supervisor;
    const bool is_done =
        supervisor_open(&supervisor, worker, worker->options->jobs, console, error) &&
        run_jobs(&supervisor, error);
    return supervisor_close(&supervisor, is_done ? error : &(struct error){ 0 }) && is_done;
}
