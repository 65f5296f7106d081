#include "render/gl/program_cache.h"

#include <GLES3/gl3.h>

#include "render/glsl/translate.h"

enum { MAX_IDLE_PROGRAMS = 64 }; // with llvmpipe's machine code, each takes a megabyte or so

struct program_key program_key(const char *vertex, const char *fragment, const char *variant) {
    struct program_key key = { { vertex, fragment, variant },
                               UINT64_C(0xcbf29ce484222325) }; // FNV-1a
    for (size_t i = 0; i < PROGRAM_KEY_PARTS; i++)
        for (const char *c = key.parts[i]; *c; c++)
            key.hash = (key.hash ^ (unsigned char)*c) * UINT64_C(0x100000001b3);
    return key;
}

struct cached_program *program_cache_find(struct program_cache *cache,
                                          const struct program_key *key) {
    array_each (slot, &cache->entries) {
        struct cached_program *entry = *slot;
        bool is_same = entry->hash == key->hash;
        for (size_t i = 0; is_same && i < PROGRAM_KEY_PARTS; i++)
            is_same = strcmp(entry->key[i], key->parts[i]) == 0;
        if (is_same) {
            entry->last_use = ++cache->clock;
            return entry;
        }
    }
    return NULL;
}

void program_cache_use(struct program_cache *cache, GLuint id) {
    if (cache->current != id)
        glUseProgram(id);
    cache->current = id;
}

static void destroy(struct program_cache *cache, struct cached_program *entry) {
    if (cache->current == entry->program.id)
        program_cache_use(cache, 0);
    glDeleteProgram(entry->program.id);
    program_free_inputs(&entry->program);
    for (size_t i = 0; i < PROGRAM_KEY_PARTS; i++)
        free(entry->key[i]);
    free(entry);
}

// Destroys unreferenced programs, least recently used first, until few enough are left.
static void evict(struct program_cache *cache) {
    for (;;) {
        struct cached_program **oldest = NULL;
        size_t idle_count = 0;
        array_each (slot, &cache->entries) {
            if ((*slot)->references || (*slot)->is_pinned)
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

struct cached_program *program_cache_add(struct program_cache *cache, const struct program_key *key,
                                         const struct glsl_translation *translation,
                                         struct error *error) {
    const GLuint id = glCreateProgram();
    if (!link_stages(id, translation, error)) {
        glDeleteProgram(id);
        return NULL;
    }
    struct cached_program *entry = memory_zeroed(1, sizeof *entry);
    *entry =
        (struct cached_program){ .program.id = id, .hash = key->hash, .last_use = ++cache->clock };
    for (size_t i = 0; i < PROGRAM_KEY_PARTS; i++)
        entry->key[i] = string_copy(key->parts[i]);
    const GLuint previous = cache->current;
    program_cache_use(cache, id);
    program_list_inputs(&entry->program);
    program_cache_use(cache, previous);
    evict(cache);
    array_push(&cache->entries, entry);
    return entry;
}

void program_cache_trim(struct program_cache *cache) {
    array_each (slot, &cache->entries)
        (*slot)->is_pinned = false;
    evict(cache);
}

void program_cache_free(struct program_cache *cache) {
    array_each (slot, &cache->entries)
        destroy(cache, *slot);
    array_free(&cache->entries);
}
