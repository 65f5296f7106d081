#include "cmd/job/job.h"

#include <stdio.h>
#include <string.h>

#include "cmd/job/render.h"
#include "cmd/job/write_guard.h"
#include "cmd/tools/inspect.h"
#include "raster/output/join.h"

enum { MAX_WARNINGS = 100 }; // more would only bury the first

struct warnings {
    struct listener listener;
    struct console *console;
    struct report *report;
    pthread_mutex_t lock;
    const struct front_end *front_end; // null unless the job is a render
};

// A place in the built-in scene would mean nothing to someone who gave a model.
static struct place shown_place(const struct front_end *front_end, const struct place *place) {
    const char *hidden = front_end ? front_end->built_in_path : NULL;
    return hidden && strcmp(place->path, hidden) == 0 ? (struct place){ 0 } : *place;
}

// Every lane meets the same mistakes, and so does a program that starts again.
static void hear(struct listener *self, const struct place *where, const char *message) {
    struct warnings *warnings = (struct warnings *)self;
    const struct place place = shown_place(warnings->front_end, where);
    struct report *report = warnings->report;
    char *headline = message_headline("warning", &place, message);
    pthread_mutex_lock(&warnings->lock);
    bool is_new = report->warnings.count < MAX_WARNINGS;
    array_each (earlier, &report->warnings)
        is_new = is_new && strcmp(*earlier, headline) != 0;
    if (is_new) {
        array_push(&report->warnings, string_copy(headline));
        console_warning(warnings->console, &place, message);
        if (report->warnings.count == MAX_WARNINGS)
            console_note(warnings->console, "any further warnings are not shown");
    }
    pthread_mutex_unlock(&warnings->lock);
    free(headline);
}

static bool run_join(const struct options *options, struct console *console,
                     struct report *report) {
    struct error *error = &report->error;
    array_each (part, &options->inputs)
        files_exist(&report->files, *part);
    if (options->audio)
        files_exist(&report->files, options->audio);
    const struct join_desc desc = {
        .parts = options->inputs.items,
        .part_count = options->inputs.count,
        .path = options->output,
        .format = format_choose(options->format, options->output, error),
        .audio = options->audio,
        .files = &report->files,
        .allows_mixed = options->mixed,
    };
    if (!desc.format || !write_guard_check_path(options, desc.path, error) ||
        !write_guard_check_inputs(&(struct write_guard){ .written = { desc.path } }, desc.files,
                                  error) ||
        !join_parts(&desc, &report->frames, error))
        return false;
    console_detail(console, "joined %d frames into '%s'", report->frames, desc.path);
    return true;
}

// `wanted` is --device. The one that would be used has a star.
static bool list_devices(const char *wanted, struct error *error) {
    struct device device = { 0 };
    const bool works = device_open(&device, wanted, error);
    char *chosen = string_copy(works ? device.route : "");
    device_close(&device);

    struct device_list list = device_list();
    bool is_marked = !works;
    array_each (entry, &list.entries) {
        const bool is_chosen = !is_marked && entry->works && strcmp(entry->route, chosen) == 0;
        is_marked = is_marked || is_chosen;
        printf("%c %-20s %-12s %s%s\n", is_chosen ? '*' : ' ', entry->name, entry->platform,
               entry->works ? "" : "unusable: ", entry->description);
    }
    if (works)
        printf("\n* is the one that --device %s uses\n", wanted);
    device_list_free(&list);
    free(chosen);
    return works;
}

static bool run_action(const struct options *options, const struct front_end *front_end,
                       struct thread_context *context, struct console *console,
                       struct report *report) {
    const struct string_list *inputs = &options->inputs;
    switch (options->action) {
    case ACTION_JOIN: return run_join(options, console, report);
    case ACTION_DEVICES: return list_devices(options->device, &report->error);
    case ACTION_INSPECT:
        return inspect_shader(inputs->items, inputs->count, options->device, stdout,
                              &report->error);
    default: return render_run(options, front_end, context, console, report);
    }
}

struct report job_run(const struct options *options, front_end_picker *pick_front_end,
                      struct thread_context *context, struct console *console) {
    struct report report = { 0 };
    struct warnings warnings = { { hear }, console, &report, PTHREAD_MUTEX_INITIALIZER, NULL };
    struct error *error = &report.error;
    error->listener = &warnings.listener;
    bool is_ready = !options->root || files_set_root(&report.files, options->root, error);
    if (is_ready && options->action == ACTION_RENDER) {
        warnings.front_end = pick_front_end(options, &report.files, error);
        is_ready = warnings.front_end != NULL;
    }
    if (is_ready && run_action(options, warnings.front_end, context, console, &report) &&
        standard_output_flush(error))
        error->kind = ERROR_NONE;
    else if (error->kind == ERROR_NONE)
        error_set(error, ERROR_SYSTEM, "the job failed without giving a reason");
    error->place = shown_place(warnings.front_end, &error->place);
    error->listener = NULL;
    return report;
}
