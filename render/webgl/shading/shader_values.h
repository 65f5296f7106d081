// The values that a shader keeps for its uniforms, and binding them for a draw call.
#pragma once

#include "render/webgl/shading/user_shader.h"

// Each of these lists has a value for every uniform of the shader's program. Null is fine.
struct uniform_value *uniform_values_create(const struct shader *shader);
void uniform_values_free(const struct shader *shader, struct uniform_value *values);
void uniform_values_mark(const struct shader *shader, const struct uniform_value *values);

bool uniform_value_is_set(const struct uniform_value *value);
void uniform_value_copy(struct uniform_value *to, const struct uniform_value *from);

// In these three, a sampler that shows the framebuffer `into` itself reads as transparent black.

// Marks `into` as lacking the skipped frames that the sampled targets lack. Call it in skipped
// frames too.
void shader_propagate_missing(const struct shader *shader, struct target *into);
// Brings the sampled textures up to date. It may flush, so call it before renderer_begin_pass().
bool shader_prepare(const struct shader *shader, const struct target *into, struct error *error);
// Makes the program current, binds every sampler, and sets each uniform that is not built in.
void shader_bind(const struct shader *shader, const struct target *into, struct wrapping wrapping);
