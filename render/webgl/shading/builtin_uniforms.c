#include "render/webgl/shading/builtin_uniforms.h"

#include <string.h>

#include "render/gl/program.h"

const struct builtin_uniform *builtin_uniform_find(const struct builtin_uniforms *table,
                                                   const char *name) {
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->rows[i].name, name) == 0)
            return &table->rows[i];
    return NULL;
}

void builtin_uniforms_match(struct program *program, const struct builtin_uniforms *table) {
    if (program->has_builtin_indices)
        return;
    array_each (uniform, &program->uniforms) {
        const struct builtin_uniform *row = builtin_uniform_find(table, uniform->name);
        uniform->builtin_index = row ? (int)(row - table->rows) : NOT_BUILTIN;
    }
    program->has_builtin_indices = true;
}

void builtin_uniforms_set(struct program *program, const struct builtin_uniforms *table,
                          const void *values) {
    builtin_uniforms_match(program, table);
    array_each (uniform, &program->uniforms) {
        if (uniform->builtin_index == NOT_BUILTIN)
            continue;
        const struct builtin_uniform *row = &table->rows[uniform->builtin_index];
        uniform_set(uniform, (const float *)((const char *)values + row->offset), row->count);
    }
}

void program_set_texture(const struct program *program, const char *name, struct texture *texture,
                         struct wrapping wrapping) {
    const struct program_input *sampler = program_uniform(program, name);
    if (sampler && sampler->type->kind == SCALAR_SAMPLER)
        texture_bind(texture, sampler->unit, wrapping);
}

void program_set_floats(const struct program *program, const char *name, const float *numbers,
                        size_t count) {
    struct program_input *uniform = program_uniform(program, name);
    if (uniform)
        uniform_set(uniform, numbers, count);
}
