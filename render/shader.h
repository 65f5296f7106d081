// A user's shader, in either dialect: its program, and the values that its uniforms keep.
#pragma once

#include "render/gl/program.h"
#include "render/gl/texture.h"
#include "render/glsl/survey.h"
#include "render/shader_hooks.h"

struct image_source;
struct renderer;
struct shader;
struct style;

struct shader_desc {
    struct glsl_source sources[STAGE_COUNT];
    struct files *files;    // for #include "name"
    bool is_desktop;        // Processing's dialect
    enum shader_type type;  // only kept here, for that dialect
    const char *defines;    // a static text, or null
    struct hook_list hooks; // what modify() may replace, with their defaults
};

// What a program gives a uniform: numbers, with arrays flat and matrices by columns, or pictures.
struct uniform_value {
    ARRAY(double) numbers;
    ARRAY(struct image_source *) pictures;
};

// Compiles it at once, and copies what it keeps of `desc`. These four give null on failure.
struct shader *shader_create(struct renderer *renderer, const struct shader_desc *desc,
                             struct error *error);
// With the vertex stage that covers the target and gives vTexCoord.
struct shader *shader_create_filter(struct renderer *renderer, struct glsl_source fragment,
                                    struct files *files, struct error *error);
struct shader *shader_create_base(struct renderer *renderer, enum base_shader base,
                                  struct files *files, struct error *error);
// A new shader with `changes` made, which may be none. It starts with the old one's values.
struct shader *shader_modify(const struct shader *shader, struct hook_list changes,
                             struct error *error);

const struct shader_desc *shader_describe(const struct shader *shader);

// p5.js's shader() and resetShader().
void shader_use(struct shader *shader, struct style *style);
void shader_reset(struct style *style);

// p5.js 2's shader() and strokeShader(). The shader draws whatever the material and lights are.
enum shader_use { USE_FOR_FILLS, USE_FOR_STROKES };
void shader_use_for(struct shader *shader, struct style *style, enum shader_use use);

// The active uniform that `name` means, as "ink" or "inks[2]" does; or null.
const struct program_input *shader_find_uniform(const struct shader *shader, const char *name);
// Copies the value, which lasts until it is set again. A value that does not fit the uniform is an
// error. One that the compiler dropped is ignored, with a warning if the source never names it.
bool shader_set(struct shader *shader, const char *name, const struct uniform_value *value,
                struct error *error);
// Makes each later shader_use() put the uniform back to the value that it has now.
void shader_keep_as_default(struct shader *shader, const char *name);
