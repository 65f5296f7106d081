// The values of a bare shader's uniforms: those of Shadertoy and The Book of Shaders, and --set.
#pragma once

#include "cmd/shader/channel.h"
#include "render/gl/program_inputs.h"

struct channel_list {
    struct channel *items;
    size_t count, capacity;
};

// Null if the sampler has none.
struct channel *channel_named(const struct channel_list *channels, const char *name);

struct uniform_context {
    const struct shader_input *input;
    const struct channel_list *channels;
    int frame; // counted from 1
    double seconds;
};

// Whether the uniform of that name follows the clock.
bool uniform_is_animated(const char *name);

// Sets a uniform of the current program, other than a sampler. One that has no value is reset, with
// a warning.
bool uniform_supply(struct program_input *uniform, const struct uniform_context *context,
                    struct error *error);
