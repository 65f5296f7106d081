#include "cmd/scene/symbols.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 256 }; // a power of two

// FNV-1a, with its better-mixed upper half folded down.
static uint32_t hash_of(const char *name, size_t length) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)name[i]) * 0x100000001b3;
    return (uint32_t)(hash ^ hash >> 32);
}

// Where the name is, or else the gap where it belongs.
static struct symbol **entry_for(const struct symbols *symbols, const char *name, size_t length,
                                 uint32_t hash) {
    for (size_t i = hash;; i++) {
        struct symbol **entry = &symbols->table[i & (symbols->capacity - 1)];
        if (!*entry || ((*entry)->hash == hash && (*entry)->name.length == length &&
                        memcmp((*entry)->name.bytes, name, length) == 0))
            return entry;
    }
}

static void grow(struct symbols *symbols) {
    struct symbol **old = symbols->table;
    const size_t old_capacity = symbols->capacity;
    symbols->capacity = old ? 2 * old_capacity : FIRST_CAPACITY;
    symbols->table = memory_zeroed(symbols->capacity, sizeof(struct symbol *));
    for (size_t i = 0; old && i < old_capacity; i++)
        if (old[i])
            *entry_for(symbols, old[i]->name.bytes, old[i]->name.length, old[i]->hash) = old[i];
    free(old);
}

struct symbol *symbols_add(struct symbols *symbols, const char *name, size_t length) {
    if (2 * symbols->count >= symbols->capacity)
        grow(symbols);
    const uint32_t hash = hash_of(name, length);
    struct symbol **entry = entry_for(symbols, name, length, hash);
    if (!*entry) {
        *entry = arena_new(&symbols->arena, struct symbol, 1);
        (*entry)->name.bytes = arena_text(&symbols->arena, name, length);
        (*entry)->name.length = length;
        (*entry)->hash = hash;
        symbols->count++;
    }
    return *entry;
}

struct symbol *symbols_find(const struct symbols *symbols, const char *name) {
    const size_t length = strlen(name);
    return symbols->table ? *entry_for(symbols, name, length, hash_of(name, length)) : NULL;
}

void symbols_free(struct symbols *symbols) {
    arena_free(&symbols->arena);
    free(symbols->table);
    *symbols = (struct symbols){ 0 };
}
