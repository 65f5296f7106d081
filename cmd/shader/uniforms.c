#include "cmd/shader/uniforms.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "raster/base/words.h"

enum { SHADERTOY_CHANNELS = 4, SAMPLE_RATE = 44100, SECONDS_PER_DAY = 86400 };

struct numbers {
    double *items;
    size_t count, capacity;
};

static void add(struct numbers *numbers, const double *values, size_t count) {
    memcpy(array_extend(numbers, count), values, count * sizeof *values);
}

static void get_resolution(const struct uniform_context *context, struct numbers *out) {
    add(out, (double[]){ context->input->size.width, context->input->size.height, 1 }, 3);
}

static void get_time(const struct uniform_context *context, struct numbers *out) {
    array_push(out, context->seconds);
}

static void get_time_delta(const struct uniform_context *context, struct numbers *out) {
    array_push(out, 1 / context->input->fps);
}

static void get_frame_rate(const struct uniform_context *context, struct numbers *out) {
    array_push(out, context->input->fps);
}

static void get_frame(const struct uniform_context *context, struct numbers *out) {
    array_push(out, context->frame - 1);
}

// The button goes down there in the first frame, and stays down: z > 0 means "down", and w > 0
// "just pressed". Most shaders follow the mouse only while it is down.
static void get_mouse(const struct uniform_context *context, struct numbers *out) {
    const double x = context->input->mouse[0], y = context->input->mouse[1];
    add(out, (double[]){ x, y, x, context->frame == 1 ? y : -y }, 4);
}

// The year, the month from 0, the day from 1, and the seconds since midnight.
static void get_date(const struct uniform_context *context, struct numbers *out) {
    const double now = context->input->epoch / 1000 + context->seconds;
    const time_t whole = (time_t)floor(now);
    struct tm date = { 0 };
    gmtime_r(&whole, &date);
    const double seconds = now - floor(now / SECONDS_PER_DAY) * SECONDS_PER_DAY;
    add(out, (double[]){ 1900 + date.tm_year, date.tm_mon, date.tm_mday, seconds }, 4);
}

static void get_sample_rate(const struct uniform_context *context, struct numbers *out) {
    (void)context;
    array_push(out, SAMPLE_RATE);
}

static void get_seed(const struct uniform_context *context, struct numbers *out) {
    array_push(out, context->input->options->seed.value);
}

struct channel *channel_named(const struct channel_list *channels, const char *name) {
    array_each (channel, channels)
        if (strcmp(channel->name, name) == 0)
            return channel;
    return NULL;
}

static const struct channel *numbered_channel(const struct uniform_context *context, int number) {
    static const struct channel unset;
    char name[] = "iChannel0";
    name[sizeof name - 2] = (char)('0' + number);
    const struct channel *channel = channel_named(context->channels, name);
    return channel ? channel : &unset;
}

static void add_size(struct numbers *out, const struct channel *channel) {
    const struct texture_desc *desc = &channel->desc;
    add(out, (double[]){ desc->width, desc->height, channel->kind != CHANNEL_UNSET }, 3);
}

static void get_channel_sizes(const struct uniform_context *context, struct numbers *out) {
    for (int i = 0; i < SHADERTOY_CHANNELS; i++)
        add_size(out, numbered_channel(context, i));
}

static void get_channel_times(const struct uniform_context *context, struct numbers *out) {
    for (int i = 0; i < SHADERTOY_CHANNELS; i++)
        array_push(out, channel_time(numbered_channel(context, i), context->seconds));
}

static const struct known_uniform {
    const char *names;
    void (*get)(const struct uniform_context *context, struct numbers *out);
    bool is_animated;
} known_uniforms[] = {
    { "iResolution u_resolution", get_resolution, false },
    { "iTime iGlobalTime u_time", get_time, true },
    { "iTimeDelta u_delta", get_time_delta, false },
    { "iFrameRate", get_frame_rate, false },
    { "iFrame u_frame", get_frame, true },
    { "iMouse u_mouse", get_mouse, false },
    { "iDate u_date", get_date, true },
    { "iSampleRate", get_sample_rate, false },
    { "iChannelResolution", get_channel_sizes, false },
    { "iChannelTime", get_channel_times, false },
    { "u_seed", get_seed, false },
};

static const struct known_uniform *find_known(const char *name) {
    for (size_t i = 0; i < COUNT_OF(known_uniforms); i++)
        if (words_include(known_uniforms[i].names, name))
            return &known_uniforms[i];
    return NULL;
}

bool uniform_is_animated(const char *name) {
    const struct known_uniform *known = find_known(name);
    return known && known->is_animated;
}

// The size of the sampler u_tex0 is u_tex0Resolution.
static const struct channel *find_measured(const struct channel_list *channels, const char *name) {
    array_each (channel, channels)
        if (has_prefix(name, channel->name) &&
            strcmp(name + strlen(channel->name), "Resolution") == 0)
            return channel;
    return NULL;
}

// "1.5", "1,0,0", "true", or a colour for three or four floats.
static bool parse_numbers(const char *text, size_t wanted, struct numbers *out) {
    if (words_include("true false", text)) {
        array_push(out, *text == 't');
        return wanted == 1;
    }
    struct color color;
    if ((wanted == 3 || wanted == 4) && color_parse(text, &color)) {
        for (size_t i = 0; i < wanted; i++)
            array_push(out, color.channel[i]);
        return true;
    }
    for (char *end;; text = end + 1) {
        const double number = strtod(text, &end);
        if (end == text || !isfinite(number))
            return false;
        array_push(out, number);
        if (*end != ',')
            return !*end && out->count >= wanted;
    }
}

// The compiler may have dropped the end of an array, so that alone can take more numbers.
static bool read_setting(const struct program_input *uniform, const char *text, struct numbers *out,
                         struct error *error) {
    const size_t wanted = input_size(uniform);
    return (parse_numbers(text, wanted, out) && (uniform->is_array || out->count == wanted)) ||
           fail(error, ERROR_USAGE, "--set %s needs %s for its %s, not '%s'", uniform->name,
                wanted == 1 ? "a number" : "numbers with commas between them", uniform->type->name,
                text);
}

bool uniform_supply(struct program_input *uniform, const struct uniform_context *context,
                    struct error *error) {
    const char *setting = shader_input_setting(context->input, uniform->name, "");
    const struct known_uniform *known = find_known(uniform->name);
    const struct channel *measured = find_measured(context->channels, uniform->name);
    struct numbers numbers = { 0 };
    bool is_right = true;
    if (setting)
        is_right = read_setting(uniform, setting, &numbers, error);
    else if (known)
        known->get(context, &numbers);
    else if (measured)
        add_size(&numbers, measured);
    else if (uniform->is_set_location < 0)
        warn(error, "the uniform '%s' is zero; give it a value with --set %s=VALUE", uniform->name,
             uniform->name);
    if (is_right)
        uniform_set_exactly(uniform, numbers.items, numbers.count);
    array_free(&numbers);
    return is_right;
}
