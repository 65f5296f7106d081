#include "cmd/sketch/front_end.h"

#include <math.h>

#include "cmd/sketch/runner.h"
#include "raster/base/limits.h"
#include "render/color.h"
#include "render/documents.h"

enum { DEFAULT_SECONDS = 10 };

struct sketch_source {
    struct program_source base;
    struct sketch_input input;
    const struct options *options;
    const struct format *format; // null if it depends on the length
    struct color background;     // of --background, or white
};

struct sketch_instance {
    struct program_instance base;
    const struct sketch_source *source;
    struct runner *runner;
    int frame;
};

static void free_source(struct program_source *base) {
    struct sketch_source *source = (struct sketch_source *)base;
    sketch_input_free(&source->input);
    free(source);
}

static struct program_source *read_source(const struct program_request *request,
                                          struct error *error) {
    const struct options *options = request->options;
    struct sketch_source *source = memory_zeroed(1, sizeof *source);
    source->options = options;
    source->format = request->format;
    if (!color_parse(options->background ? options->background : "white", &source->background)) {
        error_set(error, ERROR_USAGE,
                  "--background needs a colour, as white or '#203040', not '%s'",
                  options->background);
    } else if (sketch_input_read(&source->input, options, request->files, error)) {
        source->base.text = source->input.text.data;
        source->base.is_data_file = source->input.zip_path != NULL;
        return &source->base;
    }
    free_source(&source->base);
    return NULL;
}

static bool is_vector(const struct sketch_source *source) {
    return source->format && source->format->is_vector;
}

static struct program_instance *load(const struct program_source *base,
                                     const struct program_host *host, struct error *error) {
    const struct sketch_source *source = (const struct sketch_source *)base;
    struct runner *runner = runner_open(&source->input, source->options, host, error);
    if (!runner)
        return NULL;
    if (is_vector(source))
        renderer_keep_vectors(drawing_renderer(runner_drawing(runner)));
    struct sketch_instance *instance = memory_zeroed(1, sizeof *instance);
    *instance = (struct sketch_instance){ { &sketch_front_end }, source, runner, 0 };
    return &instance->base;
}

static void close_sketch(struct program_instance *base) {
    struct sketch_instance *instance = (struct sketch_instance *)base;
    runner_close(instance->runner);
    free(instance);
}

static bool run_frame(struct program_instance *base, struct frame_step step, struct error *error) {
    struct sketch_instance *instance = (struct sketch_instance *)base;
    instance->frame = step.frame;
    const bool must_be_flat = is_vector(instance->source) && step.frame == 1;
    return runner_run(instance->runner, step, error) &&
           (!must_be_flat ||
            renderer_check_vectors(drawing_renderer(runner_drawing(instance->runner)), error));
}

static double frame_count(const struct sketch_instance *instance) {
    const struct options *options = instance->source->options;
    const double seconds = options->duration > 0 ? options->duration : DEFAULT_SECONDS;
    return options->runs_to_end ? MAX_FRAMES
                                : fmax(round(seconds * runner_state(instance->runner).fps), 1);
}

static bool set_up(struct program_instance *base, struct error *error) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    return run_frame(base, (struct frame_step){ 0 }, error) &&
           (frame_count(instance) <= MAX_FRAMES ||
            fail(error, ERROR_LIMIT, "the sketch would last %.0f frames; the limit is %d",
                 frame_count(instance), MAX_FRAMES));
}

static struct program_settings settings(const struct program_instance *base) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    const struct size size = drawing_size(runner_drawing(instance->runner));
    return (struct program_settings){
        .width = size.width,
        .height = size.height,
        .fps = runner_state(instance->runner).fps,
        .frames = (int)fmin(frame_count(instance), MAX_FRAMES),
        .may_stop_early = instance->source->options->duration == 0,
        .is_animated = true,
        .has_sound = runner_sound(instance->runner)->has_track,
    };
}

static struct program_status status(const struct program_instance *base) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    const struct runner_state state = runner_state(instance->runner);
    struct program_status result = drawing_status(runner_drawing(instance->runner));
    result.has_stopped = state.has_stopped ||
                         (state.has_asked_for_preview && instance->source->options->runs_to_end);
    return result;
}

// With no format given, one frame is written as a PNG, and more as an MP4.
static bool keeps_alpha(const struct sketch_instance *instance) {
    const struct options *options = instance->source->options;
    const struct format *format = instance->source->format;
    if (format)
        return options->alpha || format->keeps_alpha || format->kind == FORMAT_DATA;
    if (options->frames.last)
        return options->frames.first == options->frames.last && !options->shard.count;
    return frame_count(instance) == 1 ||
           (instance->frame == 1 && options->duration == 0 && status(&instance->base).has_stopped);
}

static const struct color *backdrop_of(const struct sketch_instance *instance) {
    const bool has_backdrop = instance->source->options->background || !keeps_alpha(instance);
    return has_backdrop ? &instance->source->background : NULL;
}

static bool read_picture(struct program_instance *base, uint8_t *pixels, struct error *error) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    return program_read(drawing_renderer(runner_drawing(instance->runner)), backdrop_of(instance),
                        pixels, error);
}

static struct pending_frame *defer_picture(struct program_instance *base) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    return program_defer_read(drawing_renderer(runner_drawing(instance->runner)),
                              backdrop_of(instance));
}

static bool read_document(struct program_instance *base, struct buffer *file, struct error *error) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    const struct sketch_source *source = instance->source;
    const double *level = source->background.channel;
    const struct rgba backdrop = { level[0], level[1], level[2], level[3] };
    const struct document_desc desc = { source->format->id, source->options->dpi,
                                        .backdrop = backdrop_of(instance) ? &backdrop : NULL };
    return renderer_write_document(drawing_renderer(runner_drawing(instance->runner)), &desc, file,
                                   error);
}

static bool read_sound(struct program_instance *base, struct sample_range range,
                       struct stereo_sample *samples, struct error *error) {
    const struct sketch_instance *instance = (const struct sketch_instance *)base;
    return sketch_sound_read(runner_sound(instance->runner), range, samples, error);
}

static void finish(struct program_instance *base, struct error *error) {
    runner_finish(((struct sketch_instance *)base)->runner, error);
}

// A JavaScript heap cannot be copied, so there are no snapshots, and lanes would each have to run
// every frame.
const struct front_end sketch_front_end = {
    .noun = "sketch",
    .may_resize = true,
    .read_source = read_source,
    .load = load,
    .set_up = set_up,
    .run_frame = run_frame,
    .settings = settings,
    .status = status,
    .read_picture = read_picture,
    .defer_picture = defer_picture,
    .read_document = read_document,
    .read_sound = read_sound,
    .finish = finish,
    .close = close_sketch,
    .free_source = free_source,
};
