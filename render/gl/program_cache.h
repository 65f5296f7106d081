// Compiles and links programs, and keeps the recently used ones of one context.
#pragma once

#include <stdint.h>

#include "raster/base/error.h"
#include "render/gl/program_inputs.h"

struct glsl_translation;

enum { PROGRAM_KEY_PARTS = 3 };

// Identifies a program. It borrows its strings.
struct program_key {
    const char *parts[PROGRAM_KEY_PARTS];
    uint64_t hash;
};

// An entry is not evicted while it has references or is pinned.
struct cached_program {
    struct program program; // first, so that a pointer to it is also a pointer to the entry
    char *key[PROGRAM_KEY_PARTS];
    uint64_t hash, last_use;
    int references;
    bool is_pinned;
};

// A zeroed cache is empty.
struct program_cache {
    ARRAY(struct cached_program *) entries;
    uint64_t clock;   // counts uses, to order the entries by age
    unsigned current; // the program last given to glUseProgram()
};

struct program_key program_key(const char *vertex, const char *fragment, const char *variant);

// Returns null if no program has the key.
struct cached_program *program_cache_find(struct program_cache *cache,
                                          const struct program_key *key);
// Compiles and links a new entry, leaving the current program as it was. Returns null on failure.
struct cached_program *program_cache_add(struct program_cache *cache, const struct program_key *key,
                                         const struct glsl_translation *translation,
                                         struct error *error);
// Calls glUseProgram(), unless the program is current already.
void program_cache_use(struct program_cache *cache, unsigned id);
// Unpins every entry, and evicts the least recently used ones that are over the cache's limit.
void program_cache_trim(struct program_cache *cache);
void program_cache_free(struct program_cache *cache);
