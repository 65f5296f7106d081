#include "render/webgl/shading/shader_values.h"

#include "render/canvas/state.h"
#include "render/core/context.h"
#include "render/core/sampling.h"
#include "render/core/target.h"
#include "render/glsl/tokens.h"
#include "render/webgl/shading/builtin_uniforms.h"

struct uniform_value *uniform_values_create(const struct shader *shader) {
    return memory_zeroed(shader_uniform_count(shader) + 1, sizeof(struct uniform_value));
}

void uniform_values_free(const struct shader *shader, struct uniform_value *values) {
    for (size_t i = 0; values && i < shader_uniform_count(shader); i++) {
        array_free(&values[i].numbers);
        array_free(&values[i].pictures);
    }
    free(values);
}

void uniform_values_mark(const struct shader *shader, const struct uniform_value *values) {
    for (size_t i = 0; values && i < shader_uniform_count(shader); i++)
        array_each (picture, &values[i].pictures)
            resource_mark(RESOURCE_OF(*picture));
}

bool uniform_value_is_set(const struct uniform_value *value) {
    return value->numbers.count || value->pictures.count;
}

// Writes over what `to` has from `first` on, and keeps the rest, as GL does with part of an array.
static void overwrite(struct uniform_value *to, size_t first, size_t limit,
                      const struct uniform_value *from) {
    for (size_t i = first; i < first + from->numbers.count && i < limit; i++) {
        while (to->numbers.count <= i)
            array_push(&to->numbers, 0);
        to->numbers.items[i] = from->numbers.items[i - first];
    }
    for (size_t i = first; i < first + from->pictures.count && i < limit; i++) {
        while (to->pictures.count <= i)
            array_push(&to->pictures, NULL);
        to->pictures.items[i] = from->pictures.items[i - first];
    }
}

void uniform_value_copy(struct uniform_value *to, const struct uniform_value *from) {
    to->numbers.count = to->pictures.count = 0;
    overwrite(to, 0, SIZE_MAX, from);
}

// Also gives the index of a name such as "inks[2]".
static const struct program_input *find_element(const struct shader *shader, const char *name,
                                                size_t *index) {
    *index = 0;
    if (!shader->program)
        return NULL;
    const struct program_input *uniform = program_uniform(shader->program, name);
    if (!uniform && shader->desc.is_desktop && strcmp(name, "texMap") == 0)
        uniform = program_uniform(shader->program, "texture"); // which Processing renames so
    const char *subscript = strrchr(name, '[');
    if (uniform || !subscript || !isdigit((unsigned char)subscript[1]))
        return uniform;

    char *end;
    *index = strtoul(subscript + 1, &end, 10);
    char *array = string_format("%.*s", (int)(subscript - name), name);
    uniform = strcmp(end, "]") == 0 ? program_uniform(shader->program, array) : NULL;
    free(array);
    return uniform && uniform->is_array && *index < (size_t)uniform->length ? uniform : NULL;
}

const struct program_input *shader_find_uniform(const struct shader *shader, const char *name) {
    size_t index;
    return find_element(shader, name, &index);
}

// Looks for each word of a name such as "lamps[1].color".
static bool is_in_source(const struct shader *shader, const char *name) {
    char *words = string_copy(name), *rest = NULL;
    bool is_found = *name;
    for (char *word = strtok_r(words, "[].", &rest); word && is_found;
         word = strtok_r(NULL, "[].", &rest))
        is_found = isdigit((unsigned char)*word) || glsl_mentions(shader->transcript.data, word);
    free(words);
    return is_found;
}

static size_t element_size(const struct program_input *uniform) {
    return input_size(uniform) / (size_t)uniform->length;
}

static bool fits(const struct program_input *uniform, const struct uniform_value *value) {
    const bool is_sampler = uniform->type->kind == SCALAR_SAMPLER;
    if (is_sampler ? value->numbers.count : value->pictures.count)
        return false;
    // The compiler may shorten an array to the part that is used, so any length of it will do.
    const size_t count = value->numbers.count + value->pictures.count;
    return uniform->is_array ? count % element_size(uniform) == 0 : count == element_size(uniform);
}

// The GLSL type that the value would suit, for the caller to free.
static char *describe_value(const struct uniform_value *value) {
    static const char *const types[] = {
        [2] = "vec2", [3] = "vec3", [4] = "vec4", [9] = "mat3", [16] = "mat4",
    };
    const size_t count = value->numbers.count;
    if (value->pictures.count == 1)
        return string_copy("a sampler2D (an image)");
    if (value->pictures.count)
        return string_format("a sampler2D[%zu] (images)", value->pictures.count);
    if (count <= 1)
        return string_copy(count ? "a float (1 number)" : "an empty list");
    if (count < COUNT_OF(types) && types[count])
        return string_format("a %s (%zu numbers)", types[count], count);
    return string_format("a float[%zu]", count);
}

static bool refuse(const struct program_input *uniform, const struct uniform_value *value,
                   struct error *error) {
    char *given = describe_value(value);
    const char *type = uniform->type->name;
    if (uniform->is_array)
        error_set(error, ERROR_INPUT, "the uniform '%s' is an array of %s, but is given %s",
                  uniform->name, type, given);
    else
        error_set(error, ERROR_INPUT, "the uniform '%s' is %s %s, but is given %s", uniform->name,
                  *type == 'i' ? "an" : "a", type, given);
    free(given);
    return false;
}

bool shader_set(struct shader *shader, const char *name, const struct uniform_value *value,
                struct error *error) {
    size_t index;
    const struct program_input *uniform = find_element(shader, name, &index);
    if (!uniform) {
        if (!is_in_source(shader, name) && strcmp(name, "texMap") != 0)
            warn(error, "the shader has no uniform '%s'", name);
        return true;
    }
    if (!fits(uniform, value))
        return refuse(uniform, value, error);
    if (value->pictures.count && strcmp(uniform->type->name, "sampler2D") != 0)
        return fail(error, ERROR_INPUT, "the uniform '%s' is a %s, but an image is a sampler2D",
                    name, uniform->type->name);
    if (!shader->desc.is_desktop && builtin_uniform_find(&p5_uniforms, uniform->name) &&
        strcmp(name, "uPointSize") != 0)
        warn(error, "the renderer sets '%s' for every shape, so this value is never used", name);
    // Only Processing's dialect lets shapes wait in a batch under a scene's own shader.
    if (shader->desc.is_desktop && !renderer_flush(shader->renderer, error))
        return false;
    // One stage may give a uniform an initial value and the other none, which makes two of it.
    array_each (namesake, &shader->program->uniforms)
        if (strcmp(namesake->name, uniform->name) == 0)
            overwrite(&shader->values[namesake - shader->program->uniforms.items],
                      index * element_size(uniform), input_size(namesake), value);
    return true;
}

void shader_keep_as_default(struct shader *shader, const char *name) {
    const struct program_input *uniform = shader_find_uniform(shader, name);
    if (!uniform)
        return;
    const ptrdiff_t i = uniform - shader->program->uniforms.items;
    uniform_value_copy(&shader->defaults[i], &shader->values[i]);
}

// A desktop shader is given a canvas's own texture, and not the copy.
static bool can_read(const struct shader *shader, const struct image_source *picture,
                     const struct target *into) {
    if (!picture || !into)
        return picture != NULL;
    return shader->desc.is_desktop ? picture->target != into : target_can_sample(into, picture);
}

void shader_propagate_missing(const struct shader *shader, struct target *into) {
    for (size_t i = 0; i < shader_uniform_count(shader); i++)
        array_each (picture, &shader->values[i].pictures)
            if (can_read(shader, *picture, into))
                target_inherit(into, *picture);
}

static struct texture *texture_of(const struct shader *shader, struct image_source *picture,
                                  const struct target *into, struct error *error) {
    if (shader->desc.is_desktop)
        return image_source_raw_texture(picture, error);
    return image_source_sampled(picture,
                                into && into->canvas && into->canvas->settings.uses_mipmaps, error);
}

bool shader_prepare(const struct shader *shader, const struct target *into, struct error *error) {
    for (size_t i = 0; i < shader_uniform_count(shader); i++)
        array_each (picture, &shader->values[i].pictures)
            if (can_read(shader, *picture, into) && !texture_of(shader, *picture, into, error))
                return false;
    return true;
}

static void bind_samplers(const struct shader *shader, size_t index, const struct target *into,
                          struct wrapping wrapping) {
    const struct program_input *uniform = &shader->program->uniforms.items[index];
    const struct uniform_value *value = &shader->values[index];
    struct error unheard = { 0 }; // shader_prepare() has done all that could fail
    for (size_t i = 0; i < (size_t)uniform->length; i++) {
        struct image_source *picture = i < value->pictures.count ? value->pictures.items[i] : NULL;
        struct texture *texture =
            can_read(shader, picture, into) ? texture_of(shader, picture, into, &unheard) : NULL;
        texture_bind(texture ? texture : &shader->renderer->blank, uniform->unit + (int)i,
                     wrapping);
    }
}

// In p5.js a fill shader's uPointSize is the scene's to set, so a value from the scene comes first.
static void settle_point_size(const struct shader *shader) {
    struct program_input *size = program_uniform(shader->program, "uPointSize");
    const bool is_set =
        uniform_value_is_set(&shader->values[size - shader->program->uniforms.items]);
    size->builtin_index =
        is_set ? NOT_BUILTIN
               : (int)(builtin_uniform_find(&p5_uniforms, size->name) - p5_uniforms.rows);
}

void shader_bind(const struct shader *shader, const struct target *into, struct wrapping wrapping) {
    program_use(shader->renderer->device, shader->program);
    if (shader->draws_points && !shader->desc.is_desktop)
        settle_point_size(shader);
    // Other shaders and earlier jobs may share the program, so what was never set is set to zero.
    for (size_t i = 0; i < shader_uniform_count(shader); i++) {
        struct program_input *uniform = &shader->program->uniforms.items[i];
        if (uniform->type->kind == SCALAR_SAMPLER)
            bind_samplers(shader, i, into, wrapping);
        else if (uniform->builtin_index == NOT_BUILTIN)
            uniform_set_exactly(uniform, shader->values[i].numbers.items,
                                shader->values[i].numbers.count);
    }
}
