#include "render/gl/program.h"

#include "render/glsl/translate.h"

static struct glsl_target target_of(const struct device *device) {
    return (struct glsl_target){
        .version = device->version,
        .can_convert_ints = device_has_extension(device, "GL_EXT_shader_implicit_conversions"),
    };
}

static struct cached_program *add_builtin(struct device *device, const struct program_key *key,
                                          struct error *error) {
    struct program_desc desc = { .defines = key->parts[STAGE_COUNT] };
    for (enum glsl_stage stage = 0; stage < STAGE_COUNT; stage++) {
        desc.stages[stage].source = glsl_builtin(key->parts[stage]);
        if (!desc.stages[stage].source.text) {
            error_set(error, ERROR_SYSTEM, "no shader '%s' is built in", key->parts[stage]);
            return NULL;
        }
    }
    struct glsl_translation translation;
    struct cached_program *entry = NULL;
    if (glsl_translate(&translation, &desc, target_of(device), error))
        entry = program_cache_add(&device->programs, key, &translation, error);
    glsl_translation_free(&translation);
    if (!entry) {
        error->kind = ERROR_SYSTEM;
        error_prefix(error, "%s refuses a built-in shader: ", device->renderer);
    }
    return entry;
}

struct program *program_builtin(struct device *device, const char *vertex, const char *fragment,
                                const char *defines, struct error *error) {
    const struct program_key key = program_key(vertex, fragment, defines ? defines : "");
    struct cached_program *entry = program_cache_find(&device->programs, &key);
    if (!entry && !(entry = add_builtin(device, &key, error)))
        return NULL;
    entry->is_pinned = true;
    return &entry->program;
}

struct program *program_acquire(struct device *device, const struct program_desc *desc,
                                struct error *error) {
    struct glsl_translation translation;
    struct cached_program *entry = NULL;
    if (glsl_translate(&translation, desc, target_of(device), error)) {
        // The dialects do not share a program, as each marks its own built-in uniforms on it.
        const struct program_key key = program_key(translation.texts[STAGE_VERTEX].data,
                                                   translation.texts[STAGE_FRAGMENT].data,
                                                   desc->is_desktop ? "desktop" : "web");
        entry = program_cache_find(&device->programs, &key);
        if (!entry)
            entry = program_cache_add(&device->programs, &key, &translation, error);
    }
    glsl_translation_free(&translation);
    if (!entry)
        return NULL;
    entry->references++;
    return &entry->program;
}

void program_release(struct program *program) {
    if (program)
        ((struct cached_program *)program)->references--;
}

void programs_trim(struct device *device) {
    program_cache_trim(&device->programs);
}

void program_use(struct device *device, const struct program *program) {
    program_cache_use(&device->programs, program->id);
}
