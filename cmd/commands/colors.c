#include <math.h>
#include <string.h>

#include "cmd/api/number.h"
#include "cmd/base/suggest.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/keyframes.h"
#include "cmd/commands/subjects.h"

enum channel { RED, GREEN, BLUE, ALPHA, HUE, SATURATION, BRIGHTNESS, LIGHTNESS };

struct color_object {
    struct object object;
    struct color color;
    bool is_hsb;      // made in that mode, whose hue and saturation it then gives
    bool is_unlisted; // made at the top level, and not yet among the stage's changed colours
};

static const struct object_type color_type;

bool value_to_color(struct value value, struct color *color) {
    const struct color_object *object = (struct color_object *)value_as(value, &color_type);
    if (object)
        *color = object->color;
    return object != NULL;
}

static bool call_give_color(struct call *call, struct color color) {
    struct color_object *object = (struct color_object *)call_new_object(call, &color_type);
    object->color = color;
    object->is_hsb = call_style(call)->color_mode == COLOR_HSB;
    object->is_unlisted = call->stage->frame == 0;
    return true;
}

static struct phrase suggest_color(const char *text) {
    struct suggestion suggestion = { .wanted = text };
    for (size_t i = 0; color_name_at(i); i++)
        suggestion_offer(&suggestion, color_name_at(i));
    return suggestion_phrase(&suggestion);
}

static struct color color_of_text(const struct call *call, const char *text) {
    struct color color;
    if (!color_parse(text, &color) && call_is_new_topic(call, text))
        warn(call->error, "unknown colour '%.60s', drawn as white%s", text,
             suggest_color(text).text);
    return color;
}

// Processing takes a number with any alpha bits as 0xAARRGGBB.
static bool is_packed_color(double number) {
    return number >= 0x1000000 && number <= UINT32_MAX && number == floor(number);
}

static struct color unpack_color(uint32_t bits, double opacity) {
    return (struct color){ { (bits >> 16 & 0xff) / 255.0, (bits >> 8 & 0xff) / 255.0,
                             (bits & 0xff) / 255.0, (bits >> 24) / 255.0 * opacity } };
}

static bool read_numbers(const struct call *call, int first, int count, struct color *color) {

    double numbers[4] = { 0 };
    for (int i = 0; i < count; i++)
        if (!call_finite(call, first + i, &numbers[i]))
            return false;
    *color = color_from_numbers(numbers, count, call_style(call)->color_mode,
                                &call_settings(call)->color_ranges);
    if (call->stage->is_processing && count <= 2 && is_packed_color(numbers[0]))
        *color = unpack_color((uint32_t)numbers[0], color->channel[ALPHA]);
    return true;
}

static bool read_list(const struct call *call, int index, struct color *color) {
    struct call items;
    if (!call_spread(call, index, &items))
        return false;
    if (items.count < 1 || items.count > 4)
        return call_wrong(call, index, "a colour of 1 to 4 numbers");
    return read_numbers(&items, 0, items.count, color);
}

// What follows a colour that is given whole.
static bool read_alpha(const struct call *call, int index, struct color *color) {
    struct color faded;
    if (!call_is(call, index - 1, VALUE_TEXT) && !call->stage->is_processing) {
        warn(call->error, "as in p5.js, %s() ignores an alpha after a colour; use its setAlpha()",
             call->command->name);
        return true;
    }
    double numbers[2] = { 0 };
    if (!call_finite(call, index, &numbers[1]))
        return false;
    faded = color_from_numbers(numbers, 2, call_style(call)->color_mode,
                               &call_settings(call)->color_ranges);
    color->channel[ALPHA] *= faded.channel[ALPHA];
    return true;
}

bool call_color(const struct call *call, int first, int count, struct color *color) {
    const struct value value = call_value(call, first);
    if (value_is_numeric(value) || count > 2)
        return read_numbers(call, first, count < 4 ? count : 4, color);
    if (value.kind == VALUE_TEXT)
        *color = color_of_text(call, value.text->bytes);
    else if (value.kind == VALUE_LIST
                 ? !read_list(call, first, color)
                 : !value_to_color(value, color) && !call_wrong(call, first, "a colour"))
        return false;
    return count < 2 || read_alpha(call, first + 1, color);
}

bool call_give_blended_color(struct call *call, struct value from, struct value to, double amount) {
    struct call ends = *call;
    ends.arguments = (const struct value[]){ from, to };
    ends.count = 2;
    struct color a, b;
    return call_color(&ends, 0, 1, &a) && call_color(&ends, 1, 1, &b) &&
           call_give_color(call, color_blend(a, b, amount, call_style(call)->color_mode));
}

static bool run_color(struct call *call) {
    struct color color;
    if (call->count == 1 && value_as(call->arguments[0], &color_type))
        return call_give(call, call->arguments[0]);
    return call_color(call, 0, call->count, &color) && call_give_color(call, color);
}

static bool run_lerp_color(struct call *call) {
    struct color from, to;
    double amount = 0;
    return call_color(call, 0, 1, &from) && call_color(call, 1, 1, &to) &&
           call_finite(call, 2, &amount) &&
           call_give_color(call, color_blend(from, to, amount, call_style(call)->color_mode));
}

static bool run_palette_lerp(struct call *call) {
    double amount = 0;
    struct between between;
    return call_finite(call, 1, &amount) && call_between_keys(call, 0, 1, amount, &between) &&
           call_give_blended_color(call, between.from, between.to, between.amount);
}

static bool run_color_mode(struct call *call) {
    static const struct choice modes[] = {
        { "RGB", COLOR_RGB }, { "HSB", COLOR_HSB }, { "HSL", COLOR_HSL }, { 0 }
    };
    struct color_ranges ranges = call_settings(call)->color_ranges;
    int mode = COLOR_RGB;
    if (!call_choice(call, 0, modes, &mode))
        return false;

    for (int i = 0; i < 4; i++) {
        const int index = call->count == 2 ? 1 : 1 + i;
        double *max = &ranges.max[mode][i];
        if (!call_finite(call, index, max))
            return false;
        if (*max == 0)
            return call_wrong(call, index, "a number other than 0");
    }
    call_style(call)->color_mode = mode;
    call_settings(call)->color_ranges = ranges;
    return true;
}

// The mode whose range a channel is given in.
static enum color_mode mode_of(enum channel channel, bool is_hsb, enum color_mode current) {
    switch (channel) {
    case ALPHA: return current;
    case HUE:
    case SATURATION: return is_hsb ? COLOR_HSB : COLOR_HSL;
    case BRIGHTNESS: return COLOR_HSB;
    case LIGHTNESS: return COLOR_HSL;
    default: return COLOR_RGB;
    }
}

static bool run_channel(struct call *call) {
    const enum channel channel = call->command->variant;
    const enum color_mode current = call_style(call)->color_mode;
    const struct color_object *object =
        (struct color_object *)value_as(call->arguments[0], &color_type);
    const bool is_hsb =
        call->stage->is_processing || (object ? object->is_hsb : current == COLOR_HSB);
    const enum color_mode mode = mode_of(channel, is_hsb, current);
    const int index = channel == LIGHTNESS ? 2 : (int)channel % 4;
    struct color color;
    return call_color(call, 0, 1, &color) &&
           call_give_number(call, color_to_mode(color, mode).channel[index] *
                                      call_settings(call)->color_ranges.max[mode][index]);
}

static bool run_set_channel(struct call *call) {
    struct color_object *object = call_self(call, struct color_object);
    const enum channel channel = call->command->variant;
    const enum color_mode mode = mode_of(channel, false, call_style(call)->color_mode);
    double level = 0;
    if (!call_finite(call, 0, &level))
        return false;
    if (object->is_unlisted && call->stage->frame > 0) {
        array_push(&call->stage->changed_colors,
                   (struct changed_color){ &object->color, object->color });
        object->is_unlisted = false;
    }
    level /= call_settings(call)->color_ranges.max[mode][channel];
    object->color.channel[channel] = fmax(0, fmin(1, level));
    return call_give(call, call->self);
}

static int level_of(double channel) {
    return (int)floor(channel * 255 + 0.5);
}

static bool get_levels(struct call *call) {
    struct value *levels = call_new_list(call, 4);
    for (int i = 0; levels && i < 4; i++)
        levels[i] = value_number(level_of(call_self(call, struct color_object)->color.channel[i]));
    return levels != NULL;
}

static void write_color(const struct object *object, struct buffer *out) {
    const double *channel = ((const struct color_object *)object)->color.channel;
    buffer_format(out, "rgba(%d,%d,%d,", level_of(channel[RED]), level_of(channel[GREEN]),
                  level_of(channel[BLUE]));
    number_write(out, channel[ALPHA]);
    buffer_add_text(out, ")");
}

// `format` is #rgb, #rgba, #rrggbb or #rrggbbaa.
static void write_hexadecimal(struct buffer *out, struct color color, const char *format) {
    const int digits = format[1] == format[2] ? 2 : 1;
    buffer_add_text(out, "#");
    for (int i = 0; i < (strchr(format, 'a') ? 4 : 3); i++)
        buffer_format(out, "%0*x", digits,
                      digits == 2 ? level_of(color.channel[i])
                                  : (int)floor(color.channel[i] * 15 + 0.5));
}

// `format` is as rgb, hsla or hsb%.
static void write_function(struct buffer *out, struct color color, const char *format,
                           const struct color_ranges *ranges) {
    const enum color_mode mode = format[0] == 'r'   ? COLOR_RGB
                                 : format[2] == 'b' ? COLOR_HSB
                                                    : COLOR_HSL;
    const int count = format[3] == 'a' ? 4 : 3;
    color = color_to_mode(color, mode);
    buffer_format(out, "%.*s(", count, format);
    for (int i = 0; i < count; i++) {
        const double channel = color.channel[i];
        if (format[count] == '%') {
            number_write_fixed(out, 100 * channel,
                               channel >= 0.9995    ? 0
                               : channel >= 0.09995 ? 1
                                                    : 2);
            buffer_add_text(out, "%");
        } else {
            number_write(out, i == ALPHA          ? channel
                              : mode == COLOR_RGB ? level_of(channel)
                                                  : channel * ranges->max[mode][i]);
        }
        buffer_add_text(out, i + 1 < count ? ", " : ")");
    }
}

static bool run_to_string(struct call *call) {
    static const struct choice formats[] = {
        { "rgba", 0 },   { "#rgb", 1 },   { "#rgba", 2 }, { "#rrggbb", 3 }, { "#rrggbbaa", 4 },
        { "rgb", 5 },    { "hsb", 6 },    { "hsba", 7 },  { "hsl", 8 },     { "hsla", 9 },
        { "rgb%", 10 },  { "rgba%", 11 }, { "hsb%", 12 }, { "hsba%", 13 },  { "hsl%", 14 },
        { "hsla%", 15 }, { 0 },
    };
    const struct color_object *object = call_self(call, struct color_object);
    int format = 0;
    if (!call_choice(call, 0, formats, &format))
        return false;
    struct buffer text = { 0 };
    if (format == 0)
        write_color(&object->object, &text);
    else if (formats[format].name[0] == '#')
        write_hexadecimal(&text, object->color, formats[format].name);
    else
        write_function(&text, object->color, formats[format].name,
                       &call_settings(call)->color_ranges);
    return call_give_buffer(call, &text);
}

static bool read_color(struct call *call, const char *text) {
    struct color color;
    if (color_parse(text, &color))
        return call_give_color(call, color);
    return fail(call->error, ERROR_USAGE, "it needs a colour such as gold or #ffd700, not '%s'%s",
                text, suggest_color(text).text);
}

static const struct command members[] = {
    { "setRed", "red", "Changes its red.", .run = run_set_channel, .variant = RED },
    { "setGreen", "green", "Changes its green.", .run = run_set_channel, .variant = GREEN },
    { "setBlue", "blue", "Changes its blue.", .run = run_set_channel, .variant = BLUE },
    { "setAlpha", "alpha", "Changes its alpha.", .run = run_set_channel, .variant = ALPHA },
    { "levels", NULL, "Its red, green, blue and alpha, from 0 to 255.", .run = get_levels },
    { "toString", "[format]", "Spells it, in a format such as '#rrggbb', 'rgba' or 'hsl%'.",
      .run = run_to_string },
    { 0 },
};

static const struct object_type color_type = {
    "a colour", sizeof(struct color_object), members, .write = write_color, .read = read_color,
};

static const struct command commands[] = {
    { "color", COLOR_USAGE,
      "A colour. One argument may be a CSS text, a list of numbers or a colour.",
      .run = run_color },
    { "colorMode", "mode, [max] | mode, max1, max2, max3, [maxAlpha]",
      "Reads colours as RGB, HSB or HSL, in these ranges.", .run = run_color_mode },
    { "lerpColor", "from, to, amount", "Blends two colours in the current mode.",
      .run = run_lerp_color },
    { "paletteLerp", "stops, amount", "Blends along [[color, place], ...].",
      .run = run_palette_lerp },
    { "red", "color", "Its red.", .run = run_channel, .variant = RED },
    { "green", "color", "Its green.", .run = run_channel, .variant = GREEN },
    { "blue", "color", "Its blue.", .run = run_channel, .variant = BLUE },
    { "alpha", "color", "Its alpha.", .run = run_channel, .variant = ALPHA },
    { "hue", "color", "Its hue.", .run = run_channel, .variant = HUE },
    { "saturation", "color", "Its saturation: HSB's if it was made in that mode, else HSL's.",
      .run = run_channel, .variant = SATURATION },
    { "brightness", "color", "Its HSB brightness.", .run = run_channel, .variant = BRIGHTNESS },
    { "lightness", "color", "Its HSL lightness.", .run = run_channel, .variant = LIGHTNESS },
    { 0 },
};

const struct subject colors_subject = {
    "Colours", commands, .types = (const struct object_type *const[]){ &color_type, NULL }
};
