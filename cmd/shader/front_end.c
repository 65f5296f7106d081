#include "cmd/shader/front_end.h"

#include <math.h>

#include "cmd/base/suggest.h"
#include "cmd/shader/screen.h"
#include "cmd/shader/uniforms.h"
#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "raster/write/sequence.h"
#include "render/gl/program.h"
#include "render/glsl/survey.h"
#include "render/glsl/translate.h"

enum { DEFAULT_SECONDS = 10 };

struct shader_instance {
    struct program_instance base;
    const struct shader_input *input;
    struct program_host host;
    struct program *program; // null in a dry run
    struct channel_list channels;
    struct screen screen;
    bool is_animated, has_feedback;
    int drawn_frame, first_skipped_frame;
    uint64_t draw_calls;
};

static void free_source(struct program_source *source) {
    shader_input_free((struct shader_input *)source);
    free(source);
}

static struct program_source *read_source(const struct program_request *request,
                                          struct error *error) {
    struct shader_input *input = memory_zeroed(1, sizeof *input);
    if (shader_input_read(input, request, error))
        return &input->base;
    free_source(&input->base);
    return NULL;
}

static struct program_instance *load(const struct program_source *source,
                                     const struct program_host *host, struct error *error) {
    (void)error;
    struct shader_instance *instance = memory_zeroed(1, sizeof *instance);
    *instance = (struct shader_instance){ { &shader_front_end },
                                          (const struct shader_input *)source,
                                          .host = *host };
    return &instance->base;
}

static void close_shader(struct program_instance *base) {
    struct shader_instance *instance = (struct shader_instance *)base;
    array_each (channel, &instance->channels)
        channel_close(channel);
    array_free(&instance->channels);
    screen_close(&instance->screen);
    program_release(instance->program);
    free(instance);
}

static bool add_channel(struct shader_instance *instance, const char *name, struct error *error) {
    if (channel_named(&instance->channels, name))
        return true;
    struct channel *channel = array_extend(&instance->channels, 1);
    return channel_open(channel, name, instance->input, instance->host.files, error);
}

static bool add_sampler(struct shader_instance *instance, const struct program_input *sampler,
                        struct error *error) {
    const char *name = sampler->name;
    if (sampler->is_array || strcmp(sampler->type->name, "sampler2D") != 0)
        return fail(error, ERROR_INPUT, "'%s' cannot be filled; only a single sampler2D can", name);
    if (!add_channel(instance, name, error))
        return false;
    const enum channel_kind kind = channel_named(&instance->channels, name)->kind;
    if (kind == CHANNEL_UNSET)
        warn(error, "%s is black; give it a picture, a video or 'previous' with --set %s=FILE",
             name, name);
    instance->has_feedback |= kind == CHANNEL_PREVIOUS;
    instance->is_animated |= kind == CHANNEL_PREVIOUS || kind == CHANNEL_VIDEO;
    return true;
}

// A shader may use a channel's size or time without sampling it, so these are all opened.
static bool add_set_channels(struct shader_instance *instance, struct error *error) {
    bool is_added = true;
    array_each (pair, &instance->input->options->settings) {
        char *name = string_format("%.*s", (int)strcspn(*pair, "="), *pair);
        const char *number = name + strlen(name) - (*name != '\0');
        const bool is_channel =
            (number == name + strlen("iChannel") && has_prefix(name, "iChannel")) ||
            (number == name + strlen("u_tex") && has_prefix(name, "u_tex"));
        is_added = is_added && (!is_channel || add_channel(instance, name, error));
        free(name);
    }
    return is_added;
}

static void warn_of_unused_settings(const struct shader_instance *instance, const char *transcript,
                                    struct error *error) {
    array_each (pair, &instance->input->options->settings) {
        char *name = string_format("%.*s", (int)strcspn(*pair, "=."), *pair);
        struct suggestion suggestion = { .wanted = name };
        array_each (uniform, &instance->program->uniforms)
            suggestion_offer(&suggestion, uniform->name);
        const char *member = *pair + strlen(name);
        if (!glsl_mentions(transcript, name))
            warn(error, "the shader has no uniform '%s' for --set%s", name,
                 suggestion_phrase(&suggestion).text);
        else if (*member == '.' && channel_named(&instance->channels, name) &&
                 !has_prefix(member, ".filter=") && !has_prefix(member, ".wrap=") &&
                 !has_prefix(member, ".vflip="))
            warn(error, "--set %s is ignored; a sampler has .filter, .wrap and .vflip", *pair);
        free(name);
    }
}

static const struct texture_desc *history_of(const struct shader_instance *instance) {
    array_each (channel, &instance->channels)
        if (instance->has_feedback && channel->kind == CHANNEL_PREVIOUS)
            return &channel->desc;
    return NULL;
}

static bool compile(struct shader_instance *instance, const struct program_desc *desc,
                    struct error *error) {
    struct device *device = thread_context_device(instance->host.context, error);
    if (!device)
        return false;
    programs_trim(device);
    if (!(instance->program = program_acquire(device, desc, error)))
        return false;
    array_each (uniform, &instance->program->uniforms) {
        instance->is_animated |= uniform_is_animated(uniform->name);
        if (uniform->type->kind == SCALAR_SAMPLER && !add_sampler(instance, uniform, error))
            return false;
    }
    warn_of_unused_settings(instance, desc->transcript->data, error);
    return screen_open(&instance->screen, device, instance->input->size, history_of(instance),
                       error);
}

// A dry run finds the mistakes that take no compiler. It cannot tell whether the picture moves.
static bool check_without_device(struct shader_instance *instance, const struct program_desc *desc,
                                 struct error *error) {
    struct glsl_translation translation;
    const bool is_right = glsl_translate(&translation, desc, (struct glsl_target){ 0 }, error);
    glsl_translation_free(&translation);
    instance->is_animated = true;
    return is_right;
}

// A shader that does not move has one frame, unless the flags or the output ask for more.
static double frame_count(const struct shader_instance *instance) {
    const struct shader_input *input = instance->input;
    const struct options *options = input->options;
    if (options->duration > 0)
        return fmax(1, round(options->duration * input->fps));
    const bool is_movie = input->format && (input->format->kind == FORMAT_MOVIE ||
                                            input->format->kind == FORMAT_ANIMATION);
    const bool lasts = instance->is_animated || is_movie || options->shard.count ||
                       (options->output && sequence_is_pattern(options->output));
    return fmax(fmax(1, options->frames.last), lasts ? round(DEFAULT_SECONDS * input->fps) : 1);
}

static bool set_up(struct program_instance *base, struct error *error) {
    struct shader_instance *instance = (struct shader_instance *)base;
    struct wrapper_origin origin;
    struct buffer transcript = { 0 };
    struct program_desc desc = shader_input_program(instance->input, &origin, instance->host.files);
    desc.transcript = &transcript;
    const bool is_ready =
        add_set_channels(instance, error) &&
        (instance->host.is_dry_run ? check_without_device : compile)(instance, &desc, error);
    buffer_free(&transcript);
    return is_ready && (frame_count(instance) <= MAX_FRAMES ||
                        fail(error, ERROR_LIMIT, "%.15g frames are over the limit of %d",
                             frame_count(instance), MAX_FRAMES));
}

static bool bind_sampler(struct shader_instance *instance, const struct program_input *sampler,
                         double seconds, struct error *error) {
    struct channel *channel = channel_named(&instance->channels, sampler->name);
    if (!channel_upload(channel, instance->screen.device, seconds, error))
        return false;
    texture_bind(channel->kind == CHANNEL_PREVIOUS ? &instance->screen.previous.color
                                                   : &channel->texture,
                 sampler->unit, channel->wrapping);
    return true;
}

static bool draw(struct shader_instance *instance, struct frame_step step, struct error *error) {
    const double seconds = (step.frame - 1 + step.fraction) / instance->input->fps;
    const struct uniform_context context = { instance->input, &instance->channels, step.frame,
                                             seconds };
    if (step.frame != instance->drawn_frame)
        screen_advance(&instance->screen);
    instance->drawn_frame = step.frame;
    program_use(instance->screen.device, instance->program);
    array_each (uniform, &instance->program->uniforms)
        if (uniform->type->kind == SCALAR_SAMPLER ? !bind_sampler(instance, uniform, seconds, error)
                                                  : !uniform_supply(uniform, &context, error))
            return false;
    screen_draw(&instance->screen, instance->program);
    instance->draw_calls++;
    return device_check(instance->screen.device, error);
}

static bool run_frame(struct program_instance *base, struct frame_step step, struct error *error) {
    struct shader_instance *instance = (struct shader_instance *)base;
    if (!step.is_skipped && !instance->host.is_dry_run)
        return draw(instance, step, error);
    if (!instance->first_skipped_frame)
        instance->first_skipped_frame = step.frame;
    return true;
}

static struct program_settings settings(const struct program_instance *base) {
    const struct shader_instance *instance = (const struct shader_instance *)base;
    return (struct program_settings){ .width = instance->input->size.width,
                                      .height = instance->input->size.height,
                                      .fps = instance->input->fps,
                                      .frames = (int)fmin(frame_count(instance), MAX_FRAMES),
                                      .is_animated = instance->is_animated };
}

static struct program_status status(const struct program_instance *base) {
    const struct shader_instance *instance = (const struct shader_instance *)base;
    return (struct program_status){
        .oldest_skipped_shown = instance->has_feedback ? instance->first_skipped_frame : 0,
        .draw_calls = instance->draw_calls,
    };
}

static bool read_picture(struct program_instance *base, uint8_t *pixels, struct error *error) {
    struct shader_instance *instance = (struct shader_instance *)base;
    return screen_read(&instance->screen, instance->input, pixels, error);
}

// All the moments of a frame read the same previous picture and replace the same current one, so
// a snapshot has nothing to keep.
static bool save_snapshot(struct program_instance *base, struct error *error) {
    (void)base;
    (void)error;
    return true;
}

static void ignore_snapshot(struct program_instance *base) {
    (void)base;
}

const struct front_end shader_front_end = {
    .noun = "shader",
    .is_parallel = true,
    .read_source = read_source,
    .load = load,
    .set_up = set_up,
    .run_frame = run_frame,
    .settings = settings,
    .status = status,
    .read_picture = read_picture,
    .save_snapshot = save_snapshot,
    .restore_snapshot = ignore_snapshot,
    .drop_snapshot = ignore_snapshot,
    .close = close_shader,
    .free_source = free_source,
};
