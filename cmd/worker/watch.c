#include "cmd/worker/watch.h"

#include <string.h>

#include "cmd/worker/supervisor.h"
#include "raster/base/clock.h"

// Stamps are polled, which works on any file system and however an editor saves.
static const double POLL_SECONDS = 0.1;
// A render names its files only when it ends. So beside one that lasts longer than this, a dry run
// of the first frame finds out which files to watch meanwhile.
static const double PROBE_DELAY_SECONDS = 0.3;

enum { RENDER_SLOT, PROBE_SLOT, SLOT_COUNT };

struct watcher {
    struct job_source source; // of the dry run alone
    struct supervisor supervisor;
    struct options probe;
    struct files watched;
};

static struct options probe_options(const struct job_source *self, size_t index,
                                    struct arena *texts) {
    (void)index;
    (void)texts;
    return options_copy(&((const struct watcher *)self)->probe);
}

static struct options make_probe(const struct options *options) {
    struct options probe = options_copy(options);
    probe.dry_run = probe.quiet = true;
    probe.stats = false;
    probe.saves = NULL;
    probe.frames = (struct frame_range){ 1, 1 };
    probe.shard = (struct shard){ 0 };
    return probe;
}

// A folder's stamp does not count, since writing the output there changes it.
static bool restamp(struct files *files) {
    bool has_changed = false;
    array_each (file, &files->asked) {
        const struct file_stamp stamp = file_stamp_of(file->path);
        has_changed |= !file_stamps_equal(stamp, file->stamp) && !path_is_folder(file->path);
        file->stamp = stamp;
    }
    return has_changed;
}

// An editor may save in several steps.
static void wait_until_settled(struct watcher *watcher) {
    do
        supervisor_wait(&watcher->supervisor, NULL, 0, POLL_SECONDS);
    while (restamp(&watcher->watched));
}

static void watch_input(struct files *watched, const char *input) {
    static const char *const ENTRIES[] = { "index.html", "sketch.js" };
    files_exist(watched, input);
    for (size_t i = 0; path_is_folder(input) && i < COUNT_OF(ENTRIES); i++) {
        char *path = string_format("%s/%s", input, ENTRIES[i]);
        files_exist(watched, path);
        free(path);
    }
}

// A job that crashed or was stopped names no files, and the earlier ones stay watched.
static void take_files(struct files *watched, struct report *report) {
    if (!report->files.asked.count)
        return;
    files_free(watched);
    *watched = report->files;
    report->files = (struct files){ 0 };
}

static void collect_probe(struct watcher *watcher) {
    struct report report;
    if (!supervisor_collect(&watcher->supervisor, PROBE_SLOT, &report))
        return;
    array_each (found, &report.files.asked) {
        bool is_new = true;
        array_each (file, &watcher->watched.asked)
            is_new = is_new && strcmp(file->path, found->path) != 0;
        if (is_new)
            array_push(&watcher->watched.asked,
                       (struct file_record){ string_copy(found->path), .stamp = found->stamp });
    }
    report_free(&report);
}

// False if a file changed before the render had ended.
static bool render(struct watcher *watcher, struct report *report) {
    struct supervisor *supervisor = &watcher->supervisor;
    char first_index[] = "0";
    const struct buffer own_job = { 0 }, probe_job = { first_index, .length = 1 };
    const double started = wall_seconds();
    *report = (struct report){ 0 };
    if (!supervisor_assign(supervisor, RENDER_SLOT, supervisor->worker.options, &own_job,
                           &report->error))
        return true;
    bool is_stale = false, has_probed = false;
    for (double polled = started;
         !is_stale && !supervisor_collect(supervisor, RENDER_SLOT, report);) {
        supervisor_wait(supervisor, NULL, 0, POLL_SECONDS);
        collect_probe(watcher);
        if (wall_seconds() < polled + POLL_SECONDS)
            continue;
        polled = wall_seconds();
        is_stale = restamp(&watcher->watched);
        if (!has_probed && polled > started + PROBE_DELAY_SECONDS)
            has_probed = supervisor_assign(supervisor, PROBE_SLOT, &watcher->probe, &probe_job,
                                           &(struct error){ 0 });
    }
    supervisor_cancel(supervisor, RENDER_SLOT);
    supervisor_cancel(supervisor, PROBE_SLOT);
    return !is_stale;
}

static void render_until_usage_error(struct watcher *watcher, struct error *error) {
    struct console *console = watcher->supervisor.console;
    const struct files *watched = &watcher->watched;
    for (bool is_first = true;; is_first = false, wait_until_settled(watcher)) {
        const double started = wall_seconds();
        struct report report;
        if (!render(watcher, &report)) {
            console_note(console, "a file has changed; starting again");
            continue;
        }
        take_files(&watcher->watched, &report);
        *error = report.error;
        report_free(&report);
        if (is_first && error->kind == ERROR_USAGE)
            return;
        if (error->kind != ERROR_NONE)
            console_error(console, error);
        console_note(console, "%s in %.2f s; watching %zu file%s",
                     error->kind == ERROR_NONE ? "done" : "failed", wall_seconds() - started,
                     watched->asked.count, watched->asked.count == 1 ? "" : "s");
        while (!restamp(&watcher->watched))
            supervisor_wait(&watcher->supervisor, NULL, 0, POLL_SECONDS);
    }
}

bool watch_run(const struct worker_desc *worker, struct console *console, struct error *error) {
    struct watcher watcher = { { probe_options }, .probe = make_probe(worker->options) };
    struct worker_desc shared = *worker;
    shared.source = &watcher.source;
    watch_input(&watcher.watched, worker->options->inputs.items[0]);
    if (supervisor_open(&watcher.supervisor, &shared, SLOT_COUNT, console, error))
        render_until_usage_error(&watcher, error);
    supervisor_close(&watcher.supervisor, &(struct error){ 0 });
    options_free(&watcher.probe);
    files_free(&watcher.watched);
    return false;
}
