#include "cmd/worker/watch.h"

#include "raster/base/clock.h"

// Stamps are polled, which works on any file system and however an editor saves.
static const double POLL_SECONDS = 0.1;

static bool restamp(struct files *files) {
    bool has_changed = false;
    array_each (file, &files->asked) {
        const struct file_stamp stamp = file_stamp_of(file->path);
        has_changed = has_changed || !file_stamps_equal(stamp, file->stamp);
        file->stamp = stamp;
    }
    return has_changed;
}

// After a change it waits until the files stop changing, as an editor may save in several steps.
static void wait_for_change(struct supervisor *supervisor, struct files *files) {
    while (!restamp(files))
        supervisor_wait(supervisor, NULL, 0, POLL_SECONDS);
    do
        supervisor_wait(supervisor, NULL, 0, POLL_SECONDS);
    while (restamp(files));
}

// A job that crashed or was stopped names no files, and the earlier ones stay watched.
static void take_files(struct files *watched, struct report *report) {
    if (!report->files.asked.count)
        return;
    files_free(watched);
    *watched = report->files;
    report->files = (struct files){ 0 };
}

bool watch_run(struct supervisor *supervisor, struct error *error) {
    struct console *console = supervisor->console;
    struct files watched = { 0 };
    files_exist(&watched, supervisor->worker.options->inputs.items[0]);
    for (bool is_first = true;; is_first = false) {
        const double started = wall_seconds();
        struct report report = supervisor_run(supervisor);
        take_files(&watched, &report);
        *error = report.error;
        report_free(&report);
        if (is_first && error->kind == ERROR_USAGE)
            break;
        if (error->kind != ERROR_NONE)
            console_error(console, error);
        console_note(console, "%s in %.2f s; watching %zu file%s",
                     error->kind == ERROR_NONE ? "done" : "failed", wall_seconds() - started,
                     watched.asked.count, watched.asked.count == 1 ? "" : "s");
        wait_for_change(supervisor, &watched);
    }
    files_free(&watched);
    return false;
}
