#include "render/color.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "raster/paint/color_names.h"

enum { HUE, SATURATION, TONE, ALPHA }; // the tone is brightness or lightness
enum { LONGEST_SPELLING = 127 };

static double clamp_unit(double number) {
    return number > 1 ? 1 : number > 0 ? number : 0;
}

struct color_ranges color_ranges_default(void) {
    return (struct color_ranges){ { [COLOR_RGB] = { 255, 255, 255, 255 },
                                    [COLOR_HSB] = { 360, 100, 100, 1 },
                                    [COLOR_HSL] = { 360, 100, 100, 1 } } };
}

static struct color color_from_mode(struct color channels, enum color_mode mode) {
    if (mode == COLOR_RGB)
        return channels;
    const double *in = channels.channel;
    const double reach = mode == COLOR_HSB ? in[TONE] : 1 - fabs(2 * in[TONE] - 1);
    const double chroma = in[SATURATION] * reach;
    const double highest = mode == COLOR_HSB ? in[TONE] : in[TONE] + chroma / 2;
    struct color rgb = channels;
    for (int i = 0; i < 3; i++) {
        // A channel is full within a sixth of a turn of its own hue, and fades over the next sixth.
        const double apart = fabs(6 * in[HUE] - 2 * i);
        rgb.channel[i] = highest - chroma * clamp_unit((apart > 3 ? 6 - apart : apart) - 1);
    }
    return rgb;
}

static double hue_of(const double rgb[3], double highest, double chroma) {
    const int main = rgb[0] == highest ? 0 : rgb[1] == highest ? 1 : 2;
    const double sixths = 2 * main + (rgb[(main + 1) % 3] - rgb[(main + 2) % 3]) / chroma;
    return (sixths < 0 ? sixths + 6 : sixths) / 6;
}

struct color color_to_mode(struct color rgb, enum color_mode mode) {
    if (mode == COLOR_RGB)
        return rgb;
    const double *in = rgb.channel;
    const double highest = fmax(in[0], fmax(in[1], in[2]));
    const double lowest = fmin(in[0], fmin(in[1], in[2]));
    const double chroma = highest - lowest, sum = highest + lowest;
    const double tone = mode == COLOR_HSB ? highest : sum / 2;
    const double reach = mode == COLOR_HSB ? highest : sum < 1 ? sum : 2 - sum;
    if (chroma == 0)
        return (struct color){ { 0, 0, tone, in[ALPHA] } };
    return (struct color){ { hue_of(in, highest, chroma), chroma / reach, tone, in[ALPHA] } };
}

struct color color_from_numbers(const double *numbers, int count, enum color_mode mode,
                                const struct color_ranges *ranges) {
    const double *max = ranges->max[mode];
    const double alpha = count % 2 == 0 ? clamp_unit(numbers[count - 1] / max[ALPHA]) : 1;
    if (count < 3) {
        const double grey = clamp_unit(numbers[0] / max[TONE]);
        return (struct color){ { grey, grey, grey, alpha } };
    }
    const struct color channels = { { clamp_unit(numbers[0] / max[0]),
                                      clamp_unit(numbers[1] / max[1]),
                                      clamp_unit(numbers[2] / max[2]), alpha } };
    return color_from_mode(channels, mode);
}

struct color color_round(struct color color) {
    for (int i = 0; i < 4; i++)
        color.channel[i] = floor(color.channel[i] * 255 + 0.5) / 255;
    return color;
}

struct color color_blend(struct color from, struct color to, double amount, enum color_mode mode) {
    from = mode == COLOR_RGB ? color_round(from) : color_to_mode(from, mode);
    to = mode == COLOR_RGB ? color_round(to) : color_to_mode(to, mode);
    if (mode != COLOR_RGB && fabs(from.channel[HUE] - to.channel[HUE]) > 0.5)
        (from.channel[HUE] < to.channel[HUE] ? &from : &to)->channel[HUE] += 1;
    for (int i = 0; i < 4; i++)
        from.channel[i] += clamp_unit(amount) * (to.channel[i] - from.channel[i]);
    if (mode != COLOR_RGB && from.channel[HUE] >= 1)
        from.channel[HUE] -= 1;
    return color_from_mode(from, mode);
}

// `channels` of `bits` each, red highest.
static struct color unpack(unsigned long packed, int channels, int bits) {
    const unsigned long full = (1UL << bits) - 1;
    struct color color = { { 0, 0, 0, 1 } };
    for (int i = channels - 1; i >= 0; i--, packed >>= bits)
        color.channel[i] = (double)(packed & full) / (double)full;
    return color;
}

static bool parse_hexadecimal(const char *digits, struct color *color) {
    const int count = (int)strspn(digits, "0123456789abcdef");
    if (digits[count] || (count != 3 && count != 4 && count != 6 && count != 8))
        return false;
    const int digits_each = count > 4 ? 2 : 1;
    *color = unpack(strtoul(digits, NULL, 16), count / digits_each, 4 * digits_each);
    return true;
}

// One of a function's numbers, as a share of its range.
static bool parse_channel(const char **cursor, enum color_mode mode, int index, double *share) {
    const char *start = *cursor + strspn(*cursor, " ");
    char *end = NULL;
    double number = strtod(start, &end);
    if (end == start || !isfinite(number))
        return false;
    const bool is_percent = *end == '%';
    *cursor = end + is_percent + strspn(end + is_percent, " ");
    if (index < ALPHA && mode != COLOR_RGB)
        number = trunc(number);
    const double max = is_percent       ? 100
                       : index == ALPHA ? 1
                                        : color_ranges_default().max[mode][index];
    *share = clamp_unit(number / max);
    return true;
}

static bool parse_function(const char *text, struct color *color) {
    static const char *const names[COLOR_MODE_COUNT] = { "rgb", "hsb", "hsl" };
    enum color_mode mode = COLOR_RGB;
    while (strncmp(text, names[mode], 3) != 0)
        if (++mode == COLOR_MODE_COUNT)
            return false;
    const int count = text[3] == 'a' ? 4 : 3;
    const char *cursor = text + count;
    struct color channels = { { 0, 0, 0, 1 } };
    for (int i = 0; i < count; i++)
        if (*cursor++ != (i == 0 ? '(' : ',') ||
            !parse_channel(&cursor, mode, i, &channels.channel[i]))
            return false;
    if (strcmp(cursor, ")") != 0)
        return false;
    *color = color_from_mode(channels, mode);
    return true;
}

static int compare_with_name(const void *name, const void *named) {
    return strcmp(name, ((const struct css_named_color *)named)->name);
}

static bool parse_name(const char *name, struct color *color) {
    const struct css_named_color *found =
        bsearch(name, css_named_colors, css_named_color_count, sizeof *found, compare_with_name);
    if (found)
        *color = unpack(found->rgba, 4, 8);
    return found != NULL;
}

bool color_parse(const char *text, struct color *color) {
    *color = (struct color){ { 1, 1, 1, 1 } };
    text += strspn(text, " \t\n");
    char lower[LONGEST_SPELLING + 1] = "";
    size_t length = strnlen(text, sizeof lower);
    if (length > LONGEST_SPELLING)
        return false;
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower((unsigned char)text[i]);
    return *lower == '#' ? parse_hexadecimal(lower + 1, color)
                         : parse_name(lower, color) || parse_function(lower, color);
}

const char *color_name_at(size_t index) {
    return index < css_named_color_count ? css_named_colors[index].name : NULL;
}
