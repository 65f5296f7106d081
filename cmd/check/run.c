#include "cmd/check/run.h"

#include <string.h>

#include "cmd/check/folder.h"
#include "cmd/check/junit.h"
#include "cmd/check/page.h"
#include "cmd/job/check_files.h"
#include "cmd/job/checker.h"
#include "cmd/job/stale_diffs.h"
#include "cmd/job/write_guard.h"
#include "cmd/worker/pool.h"
#include "raster/base/clock.h"
#include "raster/write/destination.h"

struct folder_check {
    struct job_list jobs;
    struct suite *suite;
    struct console *console;
};

// Takes over the report.
static void record(struct check_case *entry, struct report *report, double seconds) {
    entry->report = *report;
    entry->seconds = seconds;
    *report = (struct report){ 0 };
}

// Refuses to write over a file that the case has read, as its job would.
static bool spares_inputs(const struct check_case *entry, const char *path, struct error *error) {
    return write_guard_check_inputs(&(struct write_guard){ .written = { path } },
                                    &entry->report.files, error);
}

// One input

static bool run_single(struct suite *suite, const struct worker_desc *worker,
                       struct console *console, struct error *error) {
    const struct options *options = suite->options;
    array_push(&suite->cases, (struct check_case){ options->inputs.items[0],
                                                   .reference = string_copy(options->check) });
    struct supervisor supervisor;
    const bool is_open = supervisor_open(&supervisor, worker, 1, console, error);
    if (is_open) {
        const double started = wall_seconds();
        struct report report = supervisor_run(&supervisor);
        record(suite->cases.items, &report, wall_seconds() - started);
    }
    remove_stale_diffs(options, &suite->cases.items->report.checks);
    return supervisor_close(&supervisor, is_open ? error : &(struct error){ 0 }) && is_open;
}

// A folder

static bool is_same_folder(const char *a, const char *b) {
    const struct file_stamp first = file_stamp_of(a), second = file_stamp_of(b);
    return first.inode && first.inode == second.inode && first.device == second.device;
}

static bool check_folder_flags(const struct options *options, struct error *error) {
    const struct {
        bool is_given;
        const char *name;
    } refused[] = {
        { options->output != NULL, "-o" },
        { options->format != NULL, "--format" },
        { options->watch, "--watch" },
        { options->dry_run, "--dry-run" },
        { options->shard.count != 0, "--shard" },
        { options->edition != 0, "--edition" },
        { options->sheet != NULL, "--sheet" },
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        if (refused[i].is_given)
            return fail(error, ERROR_USAGE, "%s does not go with a folder of references",
                        refused[i].name);
    array_each (input, &options->inputs)
        if (is_standard_stream(*input))
            return fail(error, ERROR_USAGE, "a folder of references needs named inputs, not -");
    const char *diff = options->diff;
    if (diff && (!*diff || (*path_ending(diff) && !path_is_folder(diff))))
        return fail(error, ERROR_USAGE,
                    "with a folder of references, --diff names a folder too, such as diffs/");
    if (diff && is_same_folder(diff, options->check))
        return fail(error, ERROR_USAGE, "--diff would write over the references in '%s'", diff);
    return write_guard_check_path(options, diff, error);
}

static struct options options_at(const struct job_list *self, size_t index, struct arena *texts) {
    (void)texts;
    const struct suite *suite = ((const struct folder_check *)self)->suite;
    const struct check_case *entry = &suite->cases.items[index];
    struct options options = options_copy(suite->options);
    options.inputs.items[0] = entry->input;
    options.inputs.count = 1;
    options.check = entry->reference;
    options.diff = entry->diff;
    return options;
}

// Writes the new reference of a frame that does not match, or else its picture of differences.
static bool write_picture(const struct folder_check *check, const struct check_case *entry,
                          const struct frame_result *result, struct error *error) {
    const struct options *options = check->suite->options;
    const char *name = options->update ? entry->reference : entry->diff;
    const struct buffer *content = options->update ? &result->actual : &result->diff;
    if (!name || !content->length)
        return true;
    char *path = check_frame_path(options, name, result);
    const bool is_written = write_guard_check_path(options, path, error) &&
                            spares_inputs(entry, path, error) &&
                            destination_save(path, content->data, content->length, error);
    if (is_written)
        console_note(check->console, options->update ? "updated '%s'" : "see '%s'", path);
    free(path);
    return is_written;
}

// An error with no place of its own is given the input's.
static void show_error(struct console *console, const struct check_case *entry) {
    struct error error = entry->report.error;
    if (error.kind == ERROR_NONE)
        return;
    if (strcmp(error.place.path, entry->input) != 0)
        error_prefix(&error, "%s: ", entry->input);
    console_error(console, &error);
}

static bool finish(struct job_list *self, size_t index, struct report *report, double seconds,
                   struct error *error) {
    (void)error;
    const struct folder_check *check = (struct folder_check *)self;
    struct check_case *entry = &check->suite->cases.items[index];
    record(entry, report, seconds);
    show_error(check->console, entry);
    array_each (result, &entry->report.checks) {
        if (!write_picture(check, entry, result, &entry->report.error)) {
            show_error(check->console, entry);
            break;
        }
    }
    if (!check->suite->options->report) // which alone has a use for the pictures
        array_each (result, &entry->report.checks)
            frame_result_free(result);
    return true;
}

static bool run_folder(struct suite *suite, const struct worker_desc *worker,
                       struct console *console, struct error *error) {
    if (!check_folder_flags(suite->options, error))
        return false;
    folder_add_cases(suite);
    if (suite->options->diff)
        folder_remove_diffs(suite->options->diff);
    struct folder_check check = { { suite->cases.count, options_at, finish }, suite, console };
    if (!pool_run(&check.jobs, worker, console, error))
        return false;
    folder_find_orphans(suite);
    array_each (path, &suite->orphans)
        console_warn(console, "the reference '%s' is orphaned: no input has it", *path);
    return true;
}

static bool conclude_folder(const struct suite *suite, struct console *console,
                            struct error *error) {
    size_t frame_count = 0, updated_count = 0;
    array_each (entry, &suite->cases) {
        frame_count += entry->report.checks.count;
        array_each (result, &entry->report.checks)
            updated_count += result->outcome != FRAME_MATCHES;
    }
    const size_t count = suite->cases.count;
    const size_t failed_count = suite_count(suite, CASE_FAILED) + suite_count(suite, CASE_BROKEN);
    if (!frame_count)
        return fail(error, ERROR_DIFFERENT, "nothing was checked, as no input gave a picture");
    if (failed_count)
        return fail(error, ERROR_DIFFERENT, "%zu of %zu input%s failed", failed_count, count,
                    count == 1 ? "" : "s");
    char *verdict = suite->options->update ? string_format("%zu updated", updated_count)
                                           : string_copy("no differences");
    console_note(console, "checked %zu picture%s of %zu input%s: %s", frame_count,
                 frame_count == 1 ? "" : "s", count, count == 1 ? "" : "s", verdict);
    free(verdict);
    return true;
}

// Either form

static bool write_report_file(const struct suite *suite, const char *name,
                              void (*write)(const struct suite *suite, struct buffer *out),
                              struct error *error) {
    char *path = path_in_folder(suite->options->report, name);
    bool is_ok = write_guard_check_path(suite->options, path, error);
    array_each (entry, &suite->cases)
        is_ok = is_ok && spares_inputs(entry, path, error);
    struct buffer content = { 0 };
    write(suite, &content);
    is_ok = is_ok && destination_save(path, content.data, content.length, error);
    buffer_free(&content);
    free(path);
    return is_ok;
}

static bool write_report(const struct suite *suite, struct error *error) {
    return !suite->options->report || (write_report_file(suite, "junit.xml", junit_write, error) &&
                                       write_report_file(suite, "report.html", page_write, error));
}

static bool conclude_single(const struct suite *suite, struct error *error) {
    *error = suite->cases.items->report.error;
    return error->kind == ERROR_NONE;
}

bool check_run(const struct worker_desc *worker, struct console *console, struct error *error) {
    struct suite suite = { .options = worker->options };
    const bool is_passed = worker->options->checks_folder
                               ? run_folder(&suite, worker, console, error) &&
                                     write_report(&suite, error) &&
                                     conclude_folder(&suite, console, error)
                               : run_single(&suite, worker, console, error) &&
                                     write_report(&suite, error) && conclude_single(&suite, error);
    suite_free(&suite);
    return is_passed;
}
