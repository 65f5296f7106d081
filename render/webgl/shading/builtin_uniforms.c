#include "render/webgl/shading/builtin_uniforms.h"

#include <string.h>

#include "render/gl/program.h"

const struct supply_row *supply_find(const struct supply_table *table, const char *name) {
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->rows[i].name, name) == 0)
            return &table->rows[i];
    return NULL;
}

void supply_match(struct program *program, const struct supply_table *table) {
    if (program->is_matched)
        return;
    array_each (uniform, &program->uniforms) {
        const struct supply_row *row = supply_find(table, uniform->name);
        uniform->supply = row ? (int)(row - table->rows) : NOT_SUPPLIED;
    }
    program->is_matched = true;
}

void supply_feed(struct program *program, const struct supply_table *table, const void *values) {
    supply_match(program, table);
    array_each (uniform, &program->uniforms) {
        if (uniform->supply == NOT_SUPPLIED)
            continue;
        const struct supply_row *row = &table->rows[uniform->supply];
        uniform_set(uniform, (const float *)((const char *)values + row->offset), row->count);
    }
}

void supply_texture(const struct program *program, const char *name, struct texture *texture,
                    struct wrapping wrapping) {
    const struct program_input *sampler = program_uniform(program, name);
    if (sampler && sampler->type->kind == SCALAR_SAMPLER)
        texture_bind(texture, sampler->unit, wrapping);
}

void supply_numbers(const struct program *program, const char *name, const float *numbers,
                    size_t count) {
    struct program_input *uniform = program_uniform(program, name);
    if (uniform)
        uniform_set(uniform, numbers, count);
}
