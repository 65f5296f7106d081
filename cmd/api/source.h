// A scene's text, and pointing into it from a message.
#pragma once

#include <stdint.h>

#include "raster/base/error.h"

struct source {
    const char *path;
    const char *text; // valid UTF-8, ending at its first zero
};

// A run of the text, in bytes.
struct span {
    uint32_t offset, length;
};

struct place source_place(const struct source *source, struct span span);

// Gives the error that place, unless it has one already. Returns false.
bool source_blame(const struct source *source, struct span span, struct error *error);

// Passes a warning with that place to `listener`, which may be null.
void source_warn(const struct source *source, struct span span, struct listener *listener,
                 const char *message);

// fail(), with a place. `owner` is any struct with a `source` and an `error`.
#define fail_at(owner, span, ...)                                                                  \
    (error_set((owner)->error, __VA_ARGS__), source_blame((owner)->source, span, (owner)->error),  \
     error_false())
