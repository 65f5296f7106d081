#include "cmd/job/job.h"

#include <stdio.h>
#include <string.h>

#include "cmd/base/assets.h"
#include "cmd/base/warning.h"
#include "cmd/job/render.h"
#include "cmd/job/root_paths.h"
#include "cmd/job/write_guard.h"
#include "raster/output/join.h"

struct warnings {
    struct listener listener;
    struct console *console;
    struct report *report;
    pthread_mutex_t lock;
    const struct front_end *front_end; // null unless the job is a render
    bool is_shown; // an edition shows the warnings of its pieces itself, each once
    struct root_paths paths;
};

// A place in the built-in scene would mean nothing to someone who gave a model.
static struct place shown_place(const struct front_end *front_end, const struct place *place) {
    const char *hidden = front_end ? front_end->built_in_path : NULL;
    return hidden && strcmp(place->path, hidden) == 0 ? (struct place){ 0 } : *place;
}

// Every lane meets the same mistakes, and so does a program that starts again.
static void hear(struct listener *self, const struct place *where, const char *text) {
    struct warnings *warnings = (struct warnings *)self;
    struct place place = shown_place(warnings->front_end, where);
    char message[MAX_MESSAGE_BYTES];
    snprintf(message, sizeof message, "%s", text);
    root_paths_rewrite(&warnings->paths, &place, message);
    struct report *report = warnings->report;
    char *headline = message_headline("warning", &place, message);
    pthread_mutex_lock(&warnings->lock);
    bool is_new = report->warnings.count < MAX_WARNINGS;
    array_each (earlier, &report->warnings)
        is_new = is_new && !warnings_are_alike(*earlier, headline);
    if (is_new) {
        array_push(&report->warnings, string_copy(headline));
        if (warnings->is_shown)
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

static bool run_render(const struct options *options, const struct job_handlers *handlers,
                       struct thread_context *context, struct warnings *warnings) {
    struct report *report = warnings->report;
    warnings->front_end = handlers->pick_front_end(options, &report->files, &report->error);
    return warnings->front_end &&
           render_run(options, warnings->front_end, context, warnings->console, report);
}

// A model that has been inspected is drawn from the cache.
static bool run_model(const struct options *options, const struct job_handlers *handlers,
                      struct thread_context *context, struct warnings *warnings) {
    struct report *report = warnings->report;
    struct options typed = *options;
    typed.input_type = "model";
    if (options->action == ACTION_RENDER && !options->inspect)
        return run_render(&typed, handlers, context, warnings);
    thread_context_prepare(context, options->device);
    report->model = handlers->inspect_model(context->assets, &report->files,
                                            options->inputs.items[0], &report->error);
    const bool is_done = report->model && (options->action == ACTION_INSPECT ||
                                           run_render(&typed, handlers, context, warnings));
    if (is_done && options->action == ACTION_INSPECT)
        puts(report->model);
    if (context->assets)
        assets_end_job(context->assets);
    return is_done;
}

static bool run_action(const struct options *options, const struct job_handlers *handlers,
                       struct thread_context *context, struct warnings *warnings) {
    struct report *report = warnings->report;
    if (options->action == ACTION_JOIN)
        return run_join(options, warnings->console, report);
    if (options->inputs.count == 1 && handlers->is_model(options, &report->files))
        return run_model(options, handlers, context, warnings);
    if (options->action != ACTION_RENDER)
        return handlers->run_tool(options, &report->files, &report->error);
    return run_render(options, handlers, context, warnings);
}

static bool enter_root(const struct options *options, struct warnings *warnings) {
    struct report *report = warnings->report;
    if (!options->root)
        return true;
    if (!files_set_root(&report->files, options->root, &report->error))
        return false;
    root_paths_init(&warnings->paths, options, report->files.root);
    return true;
}

struct report job_run(const struct options *options, const struct job_handlers *handlers,
                      struct thread_context *context, struct console *console) {
    struct report report = { 0 };
    struct warnings warnings = {
        { hear }, console, &report, .lock = PTHREAD_MUTEX_INITIALIZER, .is_shown = !options->edition
    };
    struct error *error = &report.error;
    error->listener = &warnings.listener;
    if (enter_root(options, &warnings) && run_action(options, handlers, context, &warnings) &&
        standard_output_flush(error))
        error->kind = ERROR_NONE;
    else if (error->kind == ERROR_NONE)
        error_set(error, ERROR_SYSTEM, "the job failed without giving a reason");
    error->place = shown_place(warnings.front_end, &error->place);
    root_paths_rewrite(&warnings.paths, &error->place, error->message);
    root_paths_free(&warnings.paths);
    error->listener = NULL;
    return report;
}
