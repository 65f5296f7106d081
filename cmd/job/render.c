#include "cmd/job/render.h"

#include "cmd/base/thread.h"
#include "cmd/job/blank_watch.h"
#include "cmd/job/capture.h"
#include "cmd/job/checker.h"
#include "cmd/job/lanes.h"
#include "cmd/job/length.h"
#include "cmd/job/plan.h"
#include "cmd/job/resume.h"
#include "cmd/job/sampler.h"
#include "cmd/job/stats.h"
#include "raster/write/sequence.h"

struct render {
    struct line_printer printer;
    const struct options *options;
    const struct front_end *front_end;
    struct thread_context *context;
    struct console *console;
    struct report *report;
    struct error *error;

    struct program_source *source;
    struct player player;
    bool is_prepared;
    size_t set_up_file_count; // how many files had been asked for by the end of set-up
    struct length length;
    struct frame_range frames;
    struct output_desc output_desc;
    struct output *output;
    struct write_guard guard;
    char *reference; // the last picture that --check compares with, or null
    struct provenance provenance;
    struct checker checker;
    struct sampler sampler;
    struct blank_watch blank_watch;
    struct progress progress;
    struct stats stats;
};

static void print(struct line_printer *self, const char *text, size_t length) {
    struct console *console = ((struct render *)self)->console;
    if (!console->is_quiet)
        console_report(console, text, length);
}

static void record_instant(const struct render *render, struct instant *instant) {
    if (render->options->stats)
        *instant = instant_now();
}

static bool load_program(struct render *render, const struct program_request *request) {
    const struct player_desc desc = {
        .front_end = render->front_end,
        .source = render->source,
        .host = { render->context, request->files, &render->printer,
                  .is_dry_run = render->options->dry_run },
        .progress = &render->progress,
        .moments = render->options->motion_blur,
        .shutter = render->options->shutter,
        .prefers_tiles = true,
    };
    return player_load(&render->player, &desc, render->error);
}

static bool choose_output(struct render *render) {
    const struct options *options = render->options;
    struct output_desc *desc = &render->output_desc;
    desc->path = render->report->output = plan_output_name(options, desc->format);
    if (desc->format->is_vector && !render->front_end->read_document)
        return fail(render->error, ERROR_USAGE,
                    "a %s draws pixels, which leave no paths for %s; for a print, write a PNG",
                    render->front_end->noun, desc->format->name);
    desc->encoding = (struct encoding){ .codec = options->codec,
                                        .crf = options->crf,
                                        .preset = options->preset,
                                        .options = options->encoder_options.items,
                                        .option_count = options->encoder_options.count,
                                        .alpha = options->alpha,
                                        .dpi = options->dpi,
                                        .audio = options->audio };
    if (render->front_end->read_sound && desc->format->kind != FORMAT_MOVIE)
        desc->encoding.audio = NULL; // the program may listen to it
    desc->files = &render->report->files;
    desc->resume = options->resume;
    return write_guard_check_path(options, desc->path, render->error) &&
           output_check(desc, render->error);
}

static struct program_request request_of(const struct render *render) {
    return (struct program_request){ render->options, render->output_desc.format,
                                     &render->report->files, render->context };
}

// Does the rest of what needs no device.
static void *prepare(void *argument) {
    struct render *render = argument;
    const struct program_request request = request_of(render);
    render->is_prepared =
        write_guard_check_path(render->options, render->options->saves, render->error) &&
        load_program(render, &request) && (!request.format || choose_output(render)) &&
        (!render->front_end->preload || render->front_end->preload(&request, render->error));
    return NULL;
}

// Opening a device takes as long as all the rest, so the two overlap.
static bool prepare_and_open_device(struct render *render) {
    struct error device_error = { .listener = render->error->listener };
    thread_context_prepare(render->context, render->options->device);
    const struct program_request request = request_of(render);
    if (!(render->source = render->front_end->read_source(&request, render->error)))
        return false;
    const bool needs_device = render->source->needs_device && !render->options->dry_run &&
                              !render->context->is_device_open;
    pthread_t thread;
    const bool is_threaded = needs_device && thread_start(&thread, prepare, render);
    if (!is_threaded)
        prepare(render);

    const bool has_device = !needs_device || thread_context_device(render->context, &device_error);
    if (is_threaded)
        pthread_join(thread, NULL);
    if (render->is_prepared && !has_device)
        *render->error = device_error;
    return render->is_prepared && has_device;
}

static bool find_length(struct render *render) {
    render->set_up_file_count = render->report->files.asked.count;
    return length_find(&render->length, &render->player, render->options, &render->output_desc,
                       render->error);
}

static bool choose_frames(struct render *render) {
    const struct options *options = render->options;
    struct frame_range *frames = &render->frames;
    if (!plan_frames(options, render->length.frames, frames, render->error))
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
    if (only_checks && !sequence_is_pattern(options->check) && !options->checks_folder)
        frames->first = frames->last;
    render->progress.frames = *frames;
    return true;
}

static bool guard_writes(struct render *render) {
    const struct options *options = render->options;
    struct files *files = &render->report->files;
    const char *updated = options->update ? options->check : NULL;
    render->guard =
        (struct write_guard){ .written = { render->output_desc.path, options->diff, updated } };
    if (options->check && !options->update) {
        render->reference = sequence_path(options->check, render->frames.last);
        files_exist(files, render->reference); // which makes it one of the inputs
    }
    return write_guard_check_names(options, render->error) &&
           write_guard_check_path(options, options->diff, render->error) &&
           write_guard_check_path(options, updated, render->error) &&
           sampler_check_sheet(options, files, render->error) &&
           write_guard_check_inputs(&render->guard, files, render->error);
}

static void describe_frames(struct render *render) {
    struct output_desc *desc = &render->output_desc;
    const int count = output_is_still(desc) ? 1 : render->frames.last - render->frames.first + 1;
    desc->width = render->player.desc.size.width;
    desc->height = render->player.desc.size.height;
    desc->fps = player_settings(&render->player).fps;
    desc->has_samples = player_settings(&render->player).has_sound &&
                        desc->format->kind == FORMAT_MOVIE && !desc->encoding.audio;
    desc->first_frame = render->frames.first;
    desc->last_frame = render->frames.last;
    desc->total_frames = render->length.frames;
    desc->shard = render->options->shard.index;
    desc->shard_count = render->options->shard.count;
    desc->producers = render->stats.lanes =
        render->length.is_assumed ? 1 : lanes_count(&render->player, count, render->options);
}

// Stills and whole movies have no fingerprint, so their bytes depend on their pixels alone.
static void begin_provenance(struct render *render) {
    const struct output_desc *output = &render->output_desc;
    struct provenance_desc desc = { .options = render->options,
                                    .source = render->source,
                                    .settings = player_settings(&render->player),
                                    .files = &render->report->files,
                                    .set_up_count = render->set_up_file_count,
                                    .reference = render->reference };
    desc.settings.width = output->width;
    desc.settings.height = output->height;
    if (output_is_sequence(output) || output_is_part(output))
        provenance_begin(&render->provenance, &desc);
}

static bool open_output(struct render *render) {
    struct output_desc *desc = &render->output_desc;
    describe_frames(render);
    begin_provenance(render);
    render->checker = checker_begin(&(struct checker_desc){
        render->options, render->frames, render->source, render->context, render->console });
    desc->observer = render->options->check ? &render->checker.observer : NULL;
    desc->observer =
        sampler_begin(&render->sampler, render->options, render->frames, desc->observer);
    if (render->source->is_data_file)
        desc->observer = blank_watch_begin(&render->blank_watch, desc);
    render->output = output_open(desc, render->error);
    if (!render->output)
        return false;
    if (desc->resume && output_is_sequence(desc))
        resume_review(render->output, desc, &render->provenance, render->console, render->error);
    render->report->frames = 0;
    for (int frame = render->frames.first; frame <= render->frames.last; frame++)
        render->report->frames += output_wants(render->output, frame);
    return true;
}

static void announce(const struct render *render) {
    const struct device *device = &render->context->device;
    const struct output_desc *desc = &render->output_desc;
    if (render->context->is_device_open)
        console_detail(render->console, "%d frames of %dx%d on %s through %s, %d at a time",
                       render->report->frames, desc->width, desc->height, device->renderer,
                       device->route, render->stats.lanes);
    else
        console_detail(render->console, "%d frames of %dx%d, %d at a time", render->report->frames,
                       desc->width, desc->height, render->stats.lanes);
}

static bool draw_frames(struct render *render) {
    if (!open_output(render))
        return false;
    announce(render);
    record_instant(render, &render->stats.started);
    const struct lanes_desc lanes = {
        .primary = &render->player,
        .count = render->stats.lanes,
        .output = render->output,
        .frames = render->frames,
        .ends_when_stopped = render->length.is_assumed,
        .guard = render->guard,
        .provenance = output_is_sequence(&render->output_desc) ? &render->provenance : NULL,
        .console = render->console,
    };
    const bool is_drawn =
        lanes_draw(&lanes, render->error) &&
        write_guard_check_inputs(&render->guard, &render->report->files, render->error);
    record_instant(render, &render->stats.drawn);
    return is_drawn;
}

// The program stopped sooner than was assumed, so the output is written again with its true length.
static bool draw_shorter(struct render *render) {
    output_close(render->output);
    render->output = NULL;
    provenance_free(&render->provenance);
    render->length.is_assumed = false;
    render->length.frames = render->frames.last = render->player.stopped_frame;
    render->progress.frames = render->frames;
    return draw_frames(render);
}

// A still has the size that the picture has in its frame, and the output must know that first.
static bool find_still_size(struct render *render) {
    if (!render->front_end->may_resize || !output_is_still(&render->output_desc))
        return true;
    if (!player_draw_whole(&render->player, render->frames.last, render->error))
        return false;
    player_adopt_size(&render->player);
    return true;
}

static bool draw(struct render *render) {
    const bool has_many =
        !output_is_still(&render->output_desc) && render->frames.last > render->frames.first;
    if ((has_many && !player_avoid_tiles(&render->player, render->error)) ||
        !find_still_size(render) || !draw_frames(render))
        return false;
    const int stopped = render->length.is_assumed ? render->player.stopped_frame : 0;
    if (stopped && stopped < render->length.frames && !draw_shorter(render))
        return false;
    if (output_is_part(&render->output_desc))
        output_label_part(render->output, provenance_fingerprint(&render->provenance, SIZE_MAX));
    return output_finish(render->output, &render->stats.output, render->error);
}

// A sheet with no other output needs only a few of the frames.
static bool draw_with_samples(struct render *render) {
    if (plan_wants_only_sheet(render->options))
        sampler_begin(&render->sampler, render->options, render->frames, NULL);
    else if (!draw(render))
        return false;
    return sampler_finish(&render->sampler, &render->player, render->report);
}

static bool dry_run(struct render *render) {
    record_instant(render, &render->stats.started);
    const bool has_run =
        player_skip_to(&render->player, render->frames.last, render->error) &&
        write_guard_check_inputs(&render->guard, &render->report->files, render->error);
    record_instant(render, &render->stats.drawn);
    render->report->frames = render->frames.last - render->frames.first + 1;
    free(render->report->output);
    render->report->output = NULL;
    return has_run;
}

static bool conclude(struct render *render) {
    const struct options *options = render->options;
    record_instant(render, &render->stats.finished);
    render->stats.frames = render->report->frames;
    if (render->front_end->finish)
        render->front_end->finish(render->player.instance, render->error);
    blank_watch_end(&render->blank_watch, options->inputs.items[0], render->error);
    if (options->stats)
        stats_print(&render->stats, &render->player, render->console);
    if (options->check && !options->dry_run)
        return checker_conclude(&render->checker, render->length.frames, &render->report->checks,
                                render->error);
    if (render->report->output && !options->output && render->console->is_terminal)
        console_note(render->console, "wrote '%s'", render->report->output);
    return true;
}

static void render_free(struct render *render) {
    // A GL context that has failed once may be lost for good.
    const bool is_device_suspect = render->player.has_failed && render->error->kind == ERROR_SYSTEM;
    output_close(render->output);
    provenance_free(&render->provenance);
    checker_free(&render->checker);
    free(render->reference);
    sampler_free(&render->sampler);
    player_free(&render->player);
    if (render->source)
        render->front_end->free_source(render->source);
    if (is_device_suspect)
        thread_context_close(render->context);
}

bool render_run(const struct options *options, const struct front_end *front_end,
                struct thread_context *context, struct console *console, struct report *report) {
    struct render render = { .printer = { print },
                             .options = options,
                             .front_end = front_end,
                             .context = context,
                             .console = console,
                             .report = report,
                             .error = &report->error,
                             .progress = progress_begin(options->jobs ? NULL : console) };
    record_instant(&render, &render.stats.begun);
    bool is_done = plan_format(options, &render.output_desc.format, render.error) &&
                   prepare_and_open_device(&render) && player_start(&render.player, render.error) &&
                   find_length(&render) && choose_frames(&render) && guard_writes(&render) &&
                   (options->dry_run ? dry_run(&render) : draw_with_samples(&render));
    progress_end(&render.progress);
    is_done = is_done && conclude(&render);
    render_free(&render);
    return is_done;
}
