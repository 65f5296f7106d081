// A user's shader as the code that draws sees it.
#pragma once

#include "render/core/resource.h"
#include "render/shader.h"

struct target;

struct shader {
    struct resource resource;
    struct renderer *renderer;
    struct shader_desc desc; // with texts of its own
    struct program *program; // null in a dry run

    // These count a uniform as used when a browser would; see glsl/usage.h.
    bool handles_light; // it reads aNormal, or one of p5.js's light uniforms
    bool has_sampler;
    bool draws_strokes, draws_points;

    bool has_warned_unused; // that the built-in shader took over a fill

    struct arena arena;
    struct buffer transcript;                    // all of its GLSL, includes too
    struct uniform_value *values, *saved_values; // one for each of the program's uniforms
    struct uniform_value *defaults;              // likewise; see shader_keep_as_default()
};

static inline size_t shader_uniform_count(const struct shader *shader) {
    return shader->program ? shader->program->uniforms.count : 0;
}
