// The uniforms and attributes that Processing supplies to a shader.
#pragma once

#include "render/core/image_source.h"
#include "render/gl/program.h"
#include "render/processing/lights.h"

// A uniform of the right name but another type, such as a `float scale`, is the scene's to set.
bool processing_supplies_uniform(const struct program_input *uniform);
bool processing_supplies_attribute(const char *name);

struct p3d_uniforms {
    mat4s transform, model_view, projection;
    mat3s normal;
    vec4s viewport;   // in drawing units, as the widths of strokes are
    vec2s resolution; // in pixels, as gl_FragCoord is
    vec3s stroke_scale;
    float has_perspective_strokes;
    float light_count;
    struct p3d_lights lights;
};

// Call it before shader_bind(), which sets the uniforms that this leaves to the scene.
void p3d_uniforms_match(struct program *program);
void p3d_uniforms_feed(struct program *program, const struct p3d_uniforms *uniforms);
// With a null texture it gives only texMatrix, and the rest keep what the scene has set.
void p3d_uniforms_feed_texture(const struct program *program, struct texture *texture,
                               struct wrapping wrapping, bool is_bottom_up);
