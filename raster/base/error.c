#include "raster/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "raster/base/utf8.h"

enum { EXCERPT_MARGIN = 60 }; // characters kept on each side of the caret in a long line

static enum error_kind status_of(enum error_kind cause) {
    if (cause == ERROR_MISSING || cause == ERROR_UNSUPPORTED)
        return ERROR_INPUT;
    return cause == ERROR_TIMEOUT ? ERROR_LIMIT : cause;
}

void error_set(struct error *error, enum error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->kind = status_of(kind);
    error->cause = kind;
    error->place = (struct place){ 0 };
}

// A caller may have changed the kind since the cause was set, and then the kind counts.
enum error_kind error_cause(const struct error *error) {
    return status_of(error->cause) == error->kind ? error->cause : error->kind;
}

bool error_forward(struct error *error, const struct error *from) {
    return fail(error, error_cause(from), "%s", from->message);
}

const char *error_code(const struct error *error) {
    static const char *const CODES[] = {
        [ERROR_NONE] = "none",       [ERROR_DIFFERENT] = "different",
        [ERROR_USAGE] = "usage",     [ERROR_INPUT] = "corrupt",
        [ERROR_SYSTEM] = "system",   [ERROR_LIMIT] = "limit",
        [ERROR_MISSING] = "missing", [ERROR_UNSUPPORTED] = "unsupported",
        [ERROR_TIMEOUT] = "timeout",
    };
    return CODES[error_cause(error)];
}

void error_prefix(struct error *error, const char *format, ...) {
    char joined[MAX_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(joined, sizeof joined, format, arguments);
    va_end(arguments);
    const size_t start = strlen(joined),
                 length = strnlen(error->message, sizeof joined - start - 1);
    *(char *)mempcpy(joined + start, error->message, length) = '\0';
    memcpy(error->message, joined, sizeof joined);
}

void warn(struct error *error, const char *format, ...) {
    if (!error->listener)
        return;
    char message[MAX_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error->listener->hear(error->listener, &(struct place){ 0 }, message);
}

struct place place_in_text(const char *path, const char *text, const char *at, int length) {
    struct place place = { .line = 1 };
    snprintf(place.path, sizeof place.path, "%s", path);

    const char *line = text;
    for (const char *end; (end = memchr(line, '\n', (size_t)(at - line))); line = end + 1)
        place.line++;
    const int before = (int)utf8_count(line, (size_t)(at - line));
    place.column = before + 1;
    place.caret = before > EXCERPT_MARGIN * 3 / 2 ? EXCERPT_MARGIN : before;

    const char *first = utf8_skip(line, (size_t)(before - place.caret));
    const char *last = utf8_skip(at, EXCERPT_MARGIN);
    const char *line_end = memchr(at, '\n', (size_t)(last - at));
    if (line_end)
        last = line_end;
    snprintf(place.excerpt, sizeof place.excerpt, "%.*s", (int)(last - first), first);
    place.caret_width = (int)utf8_count(at, (size_t)(length < last - at ? length : last - at));
    return place;
}
