#include "cmd/job/render.h"

#include "cmd/base/thread.h"
#include "cmd/commands/models.h"
#include "cmd/frontend/scene_input.h"
#include "cmd/job/check.h"
#include "cmd/job/lanes.h"
#include "cmd/job/plan.h"
#include "cmd/job/stats.h"
#include "raster/sequence.h"

struct render {
    struct printer printer;
    const struct options *options;
    struct thread_context *context;
    struct console *console;
    struct report *report;
    struct error *error;
    struct listener *listener;

    struct input input;
    struct player player;
    bool is_prepared;
    struct range frames;
    struct output_desc output_desc;
    struct output *output;
    struct overwrite_guard guard;
    struct check check;
    struct progress progress;
    struct stats stats;
};

static void print(struct printer *self, const char *text, size_t length) {
    struct console *console = ((struct render *)self)->console;
    if (!console->is_quiet)
        console_report(console, text, length);
}

static void mark(const struct render *render, struct instant *instant) {
    if (render->options->stats)
        *instant = instant_now();
}

static bool load_scene(struct render *render) {
    const struct options *options = render->options;
    if (!input_read(&render->input, options, render->output_desc.format, &render->report->files,
                    render->error))
        return false;
    struct player_desc desc = { .sketch = render->input.sketch,
                                .context = render->context,
                                .progress = &render->progress,
                                .moments = options->motion_blur,
                                .is_dry = options->dry_run };
    desc.sketch.printer = &render->printer;
    return player_load(&render->player, &desc, render->error);
}

static bool choose_output(struct render *render) {
    const struct options *options = render->options;
    struct output_desc *desc = &render->output_desc;
    desc->path = render->report->output = plan_output_name(options, desc->format);
    desc->encoding = (struct encoding){ .codec = options->codec,
                                        .crf = options->crf,
                                        .preset = options->preset,
                                        .options = options->encoder_options.items,
                                        .option_count = options->encoder_options.count,
                                        .alpha = options->alpha,
                                        .audio = options->audio };
    desc->files = &render->report->files;
    desc->resume = options->resume;
    return overwrite_refuse_terminal(desc->path, render->error) &&
           output_check(desc, render->error);
}

static bool preload_model(const struct render *render) {
    const char *path = render->options->inputs.items[0];
    return !is_model_path(path) ||
           model_preload(render->context->assets, &render->report->files, path, render->error);
}

// All that needs no device.
static void *prepare(void *argument) {
    struct render *render = argument;
    render->is_prepared = load_scene(render) &&
                          (!render->output_desc.format || choose_output(render)) &&
                          preload_model(render);
    return NULL;
}

// Starting a device takes as long as all the rest, so the two overlap.
static bool prepare_and_open_device(struct render *render) {
    const struct options *options = render->options;
    thread_context_prepare(render->context, options->device);
    const bool needs_device = !options->dry_run && !render->context->is_device_open;
    pthread_t thread;
    const bool is_aside = needs_device && thread_start(&thread, prepare, render);
    if (!is_aside)
        prepare(render);

    struct error device_error = { .listener = render->listener };
    const bool has_device = !needs_device || thread_context_device(render->context, &device_error);
    if (is_aside)
        pthread_join(thread, NULL);
    if (render->is_prepared && !has_device)
        *render->error = device_error;
    return render->is_prepared && has_device;
}

static bool choose_frames(struct render *render) {
    const struct options *options = render->options;
    struct range *frames = &render->frames;
    if (!plan_frames(options, sketch_info(render->player.sketch).frames, frames, render->error))
        return false;
    if (!render->output_desc.format) {
        render->output_desc.format = plan_default_format(options, *frames);
        if (!choose_output(render))
            return false;
    }
    const enum format_kind kind = render->output_desc.format->kind;
    if ((kind == FORMAT_MOVIE || kind == FORMAT_ANIMATION) && options->frames.first > 1 &&
        options->frames.first == options->frames.last)
        console_note(render->console, "only frame %d is drawn; --frames 1-%d gives the first %d",
                     frames->last, frames->last, frames->last);
    const bool only_checks = options->check && render->output_desc.format->id == FORMAT_NULL;
    if (only_checks && !sequence_is_pattern(options->check))
        frames->first = frames->last;
    render->progress.frames = *frames;
    return true;
}

static bool guard_inputs(struct render *render) {
    const struct options *options = render->options;
    struct files *files = &render->report->files;
    render->guard =
        (struct overwrite_guard){ .written = { render->output_desc.path, options->diff,
                                               options->update ? options->check : NULL } };
    if (options->check && !options->update) {
        char *reference = sequence_path(options->check, render->frames.last);
        files_exist(files, reference); // which makes it one of the inputs
        free(reference);
    }
    return overwrite_refuse(&render->guard, files, render->error);
}

static bool open_output(struct render *render) {
    const struct sketch_info info = sketch_info(render->player.sketch);
    struct output_desc *desc = &render->output_desc;
    const bool is_still = desc->format->kind == FORMAT_PICTURE &&
                          !sequence_is_pattern(desc->path) && !is_standard_stream(desc->path);
    const int count = is_still ? 1 : render->frames.last - render->frames.first + 1;
    desc->width = info.width;
    desc->height = info.height;
    desc->fps = info.fps;
    desc->first_frame = render->frames.first;
    desc->last_frame = render->frames.last;
    desc->total_frames = info.frames;
    desc->shard = render->options->shard.index;
    desc->shard_count = render->options->shard.count;
    desc->producers = render->stats.lanes = lanes_count(&render->player, count, render->options);
    render->check = check_begin(render->options, render->frames);
    desc->observer = render->options->check ? &render->check.observer : NULL;
    render->output = output_open(desc, render->error);
    return render->output != NULL;
}

static bool draw(struct render *render) {
    if (!open_output(render))
        return false;
    for (int frame = render->frames.first; frame <= render->frames.last; frame++)
        render->report->frames += output_wants(render->output, frame);
    console_detail(render->console, "%d frames of %dx%d on %s, %d at a time",
                   render->report->frames, render->output_desc.width, render->output_desc.height,
                   render->context->device.renderer, render->stats.lanes);
    mark(render, &render->stats.started);
    const struct lanes_desc lanes = { .lead = &render->player,
                                      .count = render->stats.lanes,
                                      .output = render->output,
                                      .frames = render->frames,
                                      .guard = render->guard,
                                      .console = render->console };
    const bool is_drawn = lanes_draw(&lanes, render->error) &&
                          overwrite_refuse(&render->guard, &render->report->files, render->error);
    mark(render, &render->stats.drawn);
    return is_drawn && output_finish(render->output, &render->stats.output, render->error);
}

static bool rehearse(struct render *render) {
    mark(render, &render->stats.started);
    const bool has_run = player_pass(&render->player, render->frames.last, render->error) &&
                         overwrite_refuse(&render->guard, &render->report->files, render->error);
    mark(render, &render->stats.drawn);
    render->report->frames = render->frames.last - render->frames.first + 1;
    free(render->report->output);
    render->report->output = NULL;
    return has_run;
}

static bool conclude(struct render *render) {
    const struct options *options = render->options;
    mark(render, &render->stats.finished);
    render->stats.frames = render->report->frames;
    if (options->stats)
        stats_print(&render->stats, &render->player, render->console);
    if (options->check && !options->dry_run)
        return check_conclude(&render->check, render->output_desc.total_frames, render->console,
                              render->error);
    if (render->report->output && !options->output && render->console->is_terminal)
        console_note(render->console, "wrote '%s'", render->report->output);
    return true;
}

bool render_run(const struct options *options, struct thread_context *context,
                struct console *console, struct report *report) {
    struct render render = { .printer = { print },
                             .options = options,
                             .context = context,
                             .console = console,
                             .report = report,
                             .error = &report->error,
                             .listener = report->error.listener,
                             .progress = progress_begin(options->jobs ? NULL : console) };
    mark(&render, &render.stats.begun);
    bool is_done = plan_format(options, &render.output_desc.format, render.error) &&
                   prepare_and_open_device(&render) && player_start(&render.player, render.error) &&
                   choose_frames(&render) && guard_inputs(&render) &&
                   (options->dry_run ? rehearse(&render) : draw(&render));
    progress_end(&render.progress);
    is_done = is_done && conclude(&render);

    // A context that has failed once may be lost for good.
    const bool is_spoilt = render.player.has_failed && render.error->kind == ERROR_SYSTEM;
    output_close(render.output);
    player_free(&render.player);
    input_free(&render.input);
    if (is_spoilt)
        thread_context_close(context);
    return is_done;
}
