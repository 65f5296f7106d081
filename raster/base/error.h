// Errors and warnings as values: a callee says what went wrong, and only cmd/ prints it.
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

// The first six are the exit statuses that they end in.
enum error_kind {
    ERROR_NONE = 0,
    ERROR_DIFFERENT = 1, // a check found a difference
    ERROR_USAGE = 2,     // the command line is wrong
    ERROR_INPUT = 3,     // the scene or one of its files is wrong
    ERROR_SYSTEM = 4,    // the device, the encoder or the output failed
    ERROR_LIMIT = 5,     // a limit or the timeout was reached

    // These say more. error_set() keeps one as the `cause`, and sets `kind` to its status.
    ERROR_MISSING,     // ERROR_INPUT: a file is not there
    ERROR_UNSUPPORTED, // ERROR_INPUT: a file is of a format, or needs a feature, that is not read
    ERROR_TIMEOUT,     // ERROR_LIMIT: the time ran out
};

enum { MAX_MESSAGE_BYTES = 2048, MAX_EXCERPT_BYTES = 512 };

// Where in a text file a message points. Lines and columns count from 1, in characters; 0 is
// "unknown". It holds copies, so it outlives the file's text.
struct place {
    char path[MAX_EXCERPT_BYTES];
    int line, column;
    char excerpt[MAX_EXCERPT_BYTES]; // the line, or the part of a long one around the column
    int caret, caret_width;          // characters of the excerpt before the caret, and under it
};

// Receives warnings. Embed it as the first member of whatever the callback needs.
struct listener {
    void (*hear)(struct listener *self, const struct place *place, const char *message);
};

struct error {
    enum error_kind kind;            // an exit status
    enum error_kind cause;           // what error_set() was given
    char message[MAX_MESSAGE_BYTES]; // lower case first, no full stop; may quote untrusted text
    struct place place;              // line 0 until somebody who knows it fills it in
    struct listener *listener;       // null drops warnings
};

void error_set(struct error *error, enum error_kind kind, const char *format, ...) PRINTF_LIKE(3);

// For `return fail(error, ERROR_INPUT, "...", ...)`. A macro, so that analysers see the false.
#define fail(error, ...) (error_set(error, __VA_ARGS__), error_false())
static inline bool error_false(void) {
    return false;
}

// The most exact kind that is known.
enum error_kind error_cause(const struct error *error);

// Sets `error` to the cause and message of another. Gives false, as fail() does.
bool error_forward(struct error *error, const struct error *from);

// The stable name of a failure, for programs: "unsupported", "corrupt", "missing", "limit",
// "timeout", "usage", "system" or "different".
const char *error_code(const struct error *error);

// Puts context before the message, as in "cannot load 'a.png': " + "the file is cut off".
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2);

// Passes a warning to the listener, which adds the place in the scene and drops repeats.
void warn(struct error *error, const char *format, ...) PRINTF_LIKE(2);

// The place of `length` bytes at `at`, which points into the UTF-8 `text` of the file `path`.
struct place place_in_text(const char *path, const char *text, const char *at, int length);
