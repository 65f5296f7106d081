#include "render/gl/program.h"

#include <GLES3/gl3.h>
#include <stdint.h>

#include "render/gl/program_inputs.h"
#include "render/glsl/translate.h"

enum { MAX_IDLE_PROGRAMS = 64 }; // with llvmpipe's machine code, each takes a megabyte or so

enum { KEY_PARTS = 3 };

// What a program is known by: its two file names and defines, or else its two translated stages.
struct key {
    const char *parts[KEY_PARTS];
    uint64_t hash;
};

struct cached_program {
    struct program program; // first, so that either leads to the other
    char *key[KEY_PARTS];
    uint64_t hash, last_use;
    int holders;
    bool is_pinned; // program_builtin() gave it out since the last trim
};

struct program_cache {
    ARRAY(struct cached_program *) entries;
    uint64_t clock;
    GLuint current;
};

static struct key make_key(const char *vertex, const char *fragment, const char *rest) {
    struct key key = { { vertex, fragment, rest }, UINT64_C(0xcbf29ce484222325) }; // FNV-1a
    for (size_t i = 0; i < KEY_PARTS; i++)
        for (const char *c = key.parts[i]; *c; c++)
            key.hash = (key.hash ^ (unsigned char)*c) * UINT64_C(0x100000001b3);
    return key;
}

static struct program_cache *cache_of(struct device *device) {
    if (!device->programs)
        device->programs = memory_zeroed(1, sizeof *device->programs);
    return device->programs;
}

static struct cached_program *find(struct program_cache *cache, const struct key *key) {
    array_each (slot, &cache->entries) {
        struct cached_program *entry = *slot;
        bool is_same = entry->hash == key->hash;
        for (size_t i = 0; is_same && i < KEY_PARTS; i++)
            is_same = strcmp(entry->key[i], key->parts[i]) == 0;
        if (is_same) {
            entry->last_use = ++cache->clock;
            return entry;
        }
    }
    return NULL;
}

static void use_id(struct program_cache *cache, GLuint id) {
    if (cache->current != id)
        glUseProgram(id);
    cache->current = id;
}

static void destroy(struct program_cache *cache, struct cached_program *entry) {
    if (cache->current == entry->program.id)
        use_id(cache, 0);
    glDeleteProgram(entry->program.id);
    program_free_inputs(&entry->program);
    for (size_t i = 0; i < KEY_PARTS; i++)
        free(entry->key[i]);
    free(entry);
}

// Drops the programs that nobody has, longest unused first, until few enough are left.
static void evict(struct program_cache *cache) {
    for (;;) {
        struct cached_program **oldest = NULL;
        size_t idle_count = 0;
        array_each (slot, &cache->entries) {
            if ((*slot)->holders || (*slot)->is_pinned)
                continue;
            idle_count++;
            if (!oldest || (*slot)->last_use < (*oldest)->last_use)
                oldest = slot;
        }
        if (idle_count <= MAX_IDLE_PROGRAMS)
            return;
        destroy(cache, *oldest);
        *oldest = cache->entries.items[--cache->entries.count];
    }
}

// The log of a shader or of a program, which the caller frees.
static char *read_log(GLuint id, PFNGLGETSHADERIVPROC get, PFNGLGETSHADERINFOLOGPROC get_log) {
    GLint size = 0;
    get(id, GL_INFO_LOG_LENGTH, &size);
    char *log = memory_zeroed((size_t)size + 1, 1);
    get_log(id, size, NULL, log);
    return log;
}

static bool attach_stage(GLuint program, const struct glsl_translation *translation,
                         enum glsl_stage stage, struct error *error) {
    const GLuint id = glCreateShader(stage == STAGE_VERTEX ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
    if (!id)
        return fail(error, ERROR_SYSTEM, "the graphics device cannot make a shader");
    const GLchar *text = translation->texts[stage].data;
    glShaderSource(id, 1, &text, NULL);
    glCompileShader(id);
    GLint is_compiled = GL_FALSE;
    glGetShaderiv(id, GL_COMPILE_STATUS, &is_compiled);
    if (is_compiled) {
        glAttachShader(program, id);
    } else {
        char *log = read_log(id, glGetShaderiv, glGetShaderInfoLog);
        glsl_explain_compile(translation, stage, log, error);
        free(log);
    }
    glDeleteShader(id); // it lasts as long as the program that it is attached to
    return is_compiled;
}

static bool link_stages(GLuint id, const struct glsl_translation *translation,
                        struct error *error) {
    if (!id)
        return fail(error, ERROR_SYSTEM, "the graphics device cannot make a program");
    if (!attach_stage(id, translation, STAGE_VERTEX, error) ||
        !attach_stage(id, translation, STAGE_FRAGMENT, error))
        return false;
    glLinkProgram(id);
    GLint is_linked = GL_FALSE;
    glGetProgramiv(id, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        char *log = read_log(id, glGetProgramiv, glGetProgramInfoLog);
        glsl_explain_link(translation, log, error);
        free(log);
    }
    return is_linked;
}

static struct cached_program *add(struct program_cache *cache, const struct key *key,
                                  const struct glsl_translation *translation, struct error *error) {
    const GLuint id = glCreateProgram();
    if (!link_stages(id, translation, error)) {
        glDeleteProgram(id);
        return NULL;
    }
    struct cached_program *entry = memory_zeroed(1, sizeof *entry);
    *entry =
        (struct cached_program){ .program.id = id, .hash = key->hash, .last_use = ++cache->clock };
    for (size_t i = 0; i < KEY_PARTS; i++)
        entry->key[i] = string_copy(key->parts[i]);
    const GLuint previous = cache->current;
    use_id(cache, id);
    program_list_inputs(&entry->program);
    use_id(cache, previous);
    evict(cache);
    array_push(&cache->entries, entry);
    return entry;
}

static struct glsl_target target_of(const struct device *device) {
    return (struct glsl_target){
        .version = device->version,
        .can_convert_ints = device_has_extension(device, "GL_EXT_shader_implicit_conversions"),
    };
}

static struct cached_program *add_builtin(struct device *device, const struct key *key,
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
        entry = add(cache_of(device), key, &translation, error);
    glsl_translation_free(&translation);
    if (!entry) {
        error->kind = ERROR_SYSTEM;
        error_prefix(error, "%s refuses a built-in shader: ", device->renderer);
    }
    return entry;
}

struct program *program_builtin(struct device *device, const char *vertex, const char *fragment,
                                const char *defines, struct error *error) {
    const struct key key = make_key(vertex, fragment, defines ? defines : "");
    struct cached_program *entry = find(cache_of(device), &key);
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
        // The dialects do not share a program, as each notes its own supplies on it.
        const struct key key =
            make_key(translation.texts[STAGE_VERTEX].data, translation.texts[STAGE_FRAGMENT].data,
                     desc->is_desktop ? "desktop" : "web");
        entry = find(cache_of(device), &key);
        if (!entry)
            entry = add(cache_of(device), &key, &translation, error);
    }
    glsl_translation_free(&translation);
    if (!entry)
        return NULL;
    entry->holders++;
    return &entry->program;
}

void program_release(struct program *program) {
    if (program)
        ((struct cached_program *)program)->holders--;
}

void programs_trim(struct device *device) {
    struct program_cache *cache = cache_of(device);
    array_each (slot, &cache->entries)
        (*slot)->is_pinned = false;
    evict(cache);
}

void programs_free(struct device *device) {
    struct program_cache *cache = device->programs;
    if (!cache)
        return;
    array_each (slot, &cache->entries)
        destroy(cache, *slot);
    array_free(&cache->entries);
    free(cache);
    device->programs = NULL;
}

void program_use(struct device *device, const struct program *program) {
    use_id(cache_of(device), program->id);
}
