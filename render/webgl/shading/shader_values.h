// The values that a shader keeps for its uniforms, as the rest of the shader sees them.
#pragma once

#include "render/webgl/shading/shader.h"

static inline size_t shader_uniform_count(const struct shader *shader) {
    return shader->program ? shader->program->uniforms.count : 0;
}

// Each of these lists has a value for every uniform of the shader's program. Null is fine.
struct uniform_value *uniform_values_create(const struct shader *shader);
void uniform_values_free(const struct shader *shader, struct uniform_value *values);
void uniform_values_mark(const struct shader *shader, const struct uniform_value *values);

bool uniform_value_is_set(const struct uniform_value *value);
void uniform_value_copy(struct uniform_value *to, const struct uniform_value *from);
