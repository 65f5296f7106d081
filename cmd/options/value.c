#include "cmd/options/value.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <string.h>

// A decimal, or a ratio such as 30000/1001. Not a number if it is neither.
static double read_number(const char *text) {
    char *end = NULL;
    double number = strtod(text, &end);
    if (end != text && *end == '/')
        number /= strtod(end + 1, &end);
    return end != text && !*end ? number : NAN;
}

// Steps past the digits at *cursor, and gives zero if there are none.
static int read_count(const char **cursor) {
    if (!isdigit((unsigned char)**cursor))
        return 0;
    char *end = NULL;
    const long count = strtol(*cursor, &end, 10);
    *cursor = end;
    return count < INT_MAX ? (int)count : INT_MAX;
}

static bool step_past(const char **cursor, const char *expected) {
    const bool is_there = strncasecmp(*cursor, expected, strlen(expected)) == 0;
    *cursor += is_there ? strlen(expected) : 0;
    return is_there;
}

static bool store_range(struct frame_range *range, const char *text, struct error *error) {
    const char *cursor = text;
    range->first = range->last = read_count(&cursor);
    const bool is_run = step_past(&cursor, "-");
    const bool is_open = is_run && !*cursor;
    if (is_run)
        range->last = read_count(&cursor);
    if (*cursor || range->first < 1)
        return fail(error, ERROR_USAGE,
                    "needs a frame or a range, counted from 1, as 30 or 1-60, not '%s'", text);
    if (range->last < range->first && !is_open)
        return fail(error, ERROR_USAGE, "needs the earlier frame first, not '%s'", text);
    return true;
}

static bool store_size(struct size *size, const char *text, struct error *error) {
    const char *cursor = text;
    size->width = read_count(&cursor);
    size->height = step_past(&cursor, "x") || step_past(&cursor, "×") ? read_count(&cursor) : 0;
    if (*cursor || size->width < 1 || size->height < 1)
        return fail(error, ERROR_USAGE, "needs a width and a height, as 1280x720, not '%s'", text);
    return true;
}

static bool store_shard(struct shard *shard, const char *text, struct error *error) {
    const char *cursor = text;
    shard->index = read_count(&cursor);
    shard->count = step_past(&cursor, "/") ? read_count(&cursor) : 0;
    if (*cursor || shard->index < 1 || shard->index > shard->count)
        return fail(error, ERROR_USAGE, "needs K/N with K from 1 to N, as 2/8, not '%s'", text);
    return true;
}

static bool store_pair(struct string_list *pairs, const char *text, struct error *error) {
    if (text[0] == '=' || !strchr(text, '='))
        return fail(error, ERROR_USAGE, "needs a name and a value, as name=value, not '%s'", text);
    array_push(pairs, text);
    return true;
}

static bool store_switch(bool *is_on, const char *text, struct error *error) {
    *is_on = strcmp(text, "true") == 0;
    if (!*is_on && strcmp(text, "false") != 0)
        return fail(error, ERROR_USAGE, "is either true or false, not '%s'", text);
    return true;
}

static bool store_text(const char **field, const char *text, struct error *error) {
    *field = text;
    return *text || fail(error, ERROR_USAGE, "needs a value that is not empty");
}

static bool store_number(const struct flag *flag, double *number, const char *text,
                         struct error *error) {
    const bool is_whole = flag->type == FLAG_COUNT;
    *number = read_number(text);
    if (*number >= flag->min && *number <= flag->max && (!is_whole || *number == floor(*number)))
        return true;
    return fail(error, ERROR_USAGE, "needs a %snumber from %.16g to %.16g, not '%s'",
                is_whole ? "whole " : "", flag->min, flag->max, text);
}

static bool store_count(const struct flag *flag, int *count, const char *text,
                        struct error *error) {
    double number = 0;
    if (!store_number(flag, &number, text, error))
        return false;
    *count = (int)number;
    return true;
}

static bool store_optional(const struct flag *flag, struct optional_number *optional,
                           const char *text, struct error *error) {
    optional->is_given = true;
    return store_number(flag, &optional->value, text, error);
}

static bool store_duration(const struct flag *flag, struct options *options, const char *text,
                           struct error *error) {
    options->duration = 0;
    options->runs_to_end = strcmp(text, "end") == 0;
    return options->runs_to_end || store_number(flag, &options->duration, text, error);
}

bool flag_store(const struct flag *flag, const char *text, struct options *options,
                struct error *error) {
    void *field = (char *)options + flag->offset;
    switch (flag->type) {
    case FLAG_SWITCH: return store_switch(field, text, error);
    case FLAG_TEXT:
    case FLAG_PATH: return store_text(field, text, error);
    case FLAG_NUMERAL:
        return store_number(flag, &(double){ 0 }, text, error) && store_text(field, text, error);
    case FLAG_PAIRS: return store_pair(field, text, error);
    case FLAG_COUNT: return store_count(flag, field, text, error);
    case FLAG_NUMBER: return store_number(flag, field, text, error);
    case FLAG_DURATION: return store_duration(flag, options, text, error);
    case FLAG_OPTIONAL: return store_optional(flag, field, text, error);
    case FLAG_RANGE: return store_range(field, text, error);
    case FLAG_SIZE: return store_size(field, text, error);
    case FLAG_SHARD: return store_shard(field, text, error);
    }
    return false;
}
