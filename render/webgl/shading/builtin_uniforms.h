// Built-in uniforms: each dialect has a table of those that it sets for any program that uses them.
#pragma once

#include <stddef.h>

#include "render/gl/texture.h"

struct program;

// A uniform's name, and where its floats lie in the dialect's own struct of values.
struct builtin_uniform {
    const char *name;
    size_t offset, count;
    bool is_light; // a shader that reads one of these handles lighting itself
};

#define BUILTIN_UNIFORM(type, uniform, member, ...)                                                \
    { uniform, offsetof(type, member), sizeof(((type *)0)->member) / (sizeof(float)), __VA_ARGS__ }

struct builtin_uniforms {
    const struct builtin_uniform *rows;
    size_t count;
};

// Null if the table has no such uniform.
const struct builtin_uniform *builtin_uniform_find(const struct builtin_uniforms *table,
                                                   const char *name);

// Finds the row of each uniform, once for each program.
void builtin_uniforms_match(struct program *program, const struct builtin_uniforms *table);
// Sets each uniform of the current program that the table has.
void builtin_uniforms_set(struct program *program, const struct builtin_uniforms *table,
                          const void *values);

// These two set a uniform that is in no table, and do nothing if it is not active.
void program_set_texture(const struct program *program, const char *name, struct texture *texture,
                         struct wrapping wrapping);
void program_set_floats(const struct program *program, const char *name, const float *numbers,
                        size_t count);

// p5.js's table; see p5_uniforms.h.
extern const struct builtin_uniforms p5_uniforms;
