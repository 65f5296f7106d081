// What p5.js's dialect tells a program about one draw: the values behind p5_uniforms.
#pragma once

#include "raster/base/buffer.h"
#include "render/canvas/state.h"

struct draw_context {
    const struct target *target;
    const struct camera *camera;
    const struct style *style;
    const struct lights *lights;
    mat4s model;
    vec4s color; // the fill's or the stroke's
    float stroke_weight;
    bool uses_vertex_colors;
    struct texture *texture; // may be null
    struct wrapping wrapping;
};

// The canvas's state as it stands, for a fill of the current colour with no texture.
struct draw_context draw_context_of(const struct canvas *canvas, const mat4s *model);

// Makes the program current, and sets its built-in uniforms and uSampler.
void p5_uniforms_set(struct program *program, const struct draw_context *context);

// Adds the #defines that specialise shaders/p5/lighting.glsl for these lights.
void lighting_define(struct buffer *defines, const struct draw_context *context);

// In the units that stroke shaders take.
float stroke_weight(const struct canvas *canvas);
// The inverse transpose of the upper 3x3; for a flattened shape, a multiple of its limit.
mat3s normal_matrix(const mat4s *matrix);
