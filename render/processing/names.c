#include "render/processing/names.h"

#include "raster/base/words.h"
#include "render/webgl/shading/builtin_uniforms.h"

#define ROW(name, member) BUILTIN_UNIFORM(struct p3d_uniforms, name, member, .is_light = false)
#define LIGHT_ROW(name, array)                                                                     \
    BUILTIN_UNIFORM(struct p3d_uniforms, name, lights.array, .is_light = true)

static const struct builtin_uniform rows[] = {
    ROW("transform", transform),
    ROW("transformMatrix", transform),
    ROW("modelview", model_view),
    ROW("modelviewMatrix", model_view),
    ROW("projection", projection),
    ROW("projectionMatrix", projection),
    ROW("normalMatrix", normal),
    ROW("viewport", viewport),
    ROW("resolution", resolution),
    ROW("scale", stroke_scale),
    ROW("perspective", has_perspective_strokes),
    ROW("lightCount", light_count),
    LIGHT_ROW("lightPosition", positions),
    LIGHT_ROW("lightNormal", directions),
    LIGHT_ROW("lightAmbient", ambients),
    LIGHT_ROW("lightDiffuse", diffuses),
    LIGHT_ROW("lightSpecular", speculars),
    LIGHT_ROW("lightFalloff", falloffs),
    LIGHT_ROW("lightSpot", spots),
};

static const struct builtin_uniforms table = { rows, COUNT_OF(rows) };

static bool is_in_table(const struct program_input *uniform) {
    const struct builtin_uniform *row = builtin_uniform_find(&table, uniform->name);
    if (!row || uniform->type->kind == SCALAR_SAMPLER)
        return false;
    const size_t size = input_size(uniform) / (size_t)uniform->length;
    const bool is_float = uniform->type->kind == SCALAR_FLOAT;
    return row->count == size * (row->is_light ? P3D_MAX_LIGHTS : 1) && is_float == (size > 1);
}

bool processing_supplies_uniform(const struct program_input *uniform) {
    return is_in_table(uniform) ||
           words_include("texture texMap texOffset texMatrix ppixels", uniform->name);
}

bool processing_supplies_attribute(const char *name) {
    return words_include("vertex position color normal texCoord direction offset ambient specular "
                         "emissive shininess",
                         name);
}

void p3d_uniforms_match(struct program *program) {
    if (program->has_builtin_indices)
        return;
    builtin_uniforms_match(program, &table);
    array_each (uniform, &program->uniforms)
        if (!is_in_table(uniform))
            uniform->builtin_index = NOT_BUILTIN;
}

void p3d_uniforms_feed(struct program *program, const struct p3d_uniforms *uniforms) {
    builtin_uniforms_set(program, &table, uniforms);
}

void p3d_uniforms_feed_texture(const struct program *program, struct texture *texture,
                               struct wrapping wrapping, bool is_bottom_up) {
    const mat4s matrix = { .m00 = 1, .m11 = is_bottom_up ? -1 : 1, .m31 = is_bottom_up };
    program_set_floats(program, "texMatrix", (const float *)&matrix, 16);
    if (!texture)
        return;
    const vec2s texel = { { 1 / (float)texture->desc.width, 1 / (float)texture->desc.height } };
    program_set_floats(program, "texOffset", texel.raw, 2);
    program_set_texture(program, "texture", texture, wrapping);
    program_set_texture(program, "texMap", texture, wrapping);
}
