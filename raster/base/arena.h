// Memory with one lifetime: taken piece by piece, given back at once. A zeroed arena is empty.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "raster/base/array.h"
#include "raster/base/memory.h"

struct arena {
    struct arena_block *block; // the newest
    struct arena_block *spare; // kept by a rewind, so that a steady frame allocates nothing
    size_t block_used;
    size_t total; // bytes handed out, for whoever enforces a limit
};

struct address_range {
    uintptr_t start, end;
};

// A point to rewind to.
struct arena_mark {
    struct arena_block *block;
    size_t block_used, total;
};

// Zeroed, and aligned for any type.
void *arena_allocate(struct arena *arena, size_t count, size_t size) NEVER_NULL;
#define arena_new(arena, type, count) ((type *)arena_allocate(arena, count, sizeof(type)))

// A copy of `length` bytes, with a zero after them.
char *arena_text(struct arena *arena, const char *text, size_t length) NEVER_NULL;

struct arena_mark arena_mark(const struct arena *arena);
// Gives back all that was taken since `mark`; a zeroed mark gives back everything.
void arena_rewind(struct arena *arena, struct arena_mark mark);
void arena_free(struct arena *arena);

// The addresses that an arena has handed out since a mark.
struct arena_region {
    ARRAY(struct address_range) ranges; // sorted
};

struct arena_region arena_region_since(const struct arena *arena, struct arena_mark mark);
bool arena_region_has(const struct arena_region *region, const void *address);
void arena_region_free(struct arena_region *region);
