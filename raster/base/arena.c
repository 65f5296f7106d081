#include "raster/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 64 * 1024 };

struct arena_block {
    struct arena_block *older;
    size_t size;
    alignas(max_align_t) unsigned char bytes[];
};

static void add_block(struct arena *arena, size_t least) {
    struct arena_block *block = arena->spare;
    if (block && least <= BLOCK_BYTES) {
        arena->spare = block->older;
    } else {
        const size_t size = least > BLOCK_BYTES ? least : BLOCK_BYTES;
        block = memory_resize(NULL, sizeof *block + size, 1);
        block->size = size;
    }
    block->older = arena->block;
    arena->block = block;
    arena->block_used = 0;
}

void *arena_allocate(struct arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        memory_exhausted();
    bytes = (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (!arena->block || bytes > arena->block->size - arena->block_used)
        add_block(arena, bytes);
    unsigned char *piece = arena->block->bytes + arena->block_used;
    arena->block_used += bytes;
    arena->total += bytes;
    return memset(piece, 0, bytes);
}

char *arena_text(struct arena *arena, const char *text, size_t length) {
    char *copy = arena_new(arena, char, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

struct arena_mark arena_mark(const struct arena *arena) {
    return (struct arena_mark){ arena->block, arena->block_used, arena->total };
}

void arena_rewind(struct arena *arena, struct arena_mark mark) {
    while (arena->block != mark.block) {
        struct arena_block *block = arena->block;
        arena->block = block->older;
        if (block->size == BLOCK_BYTES) {
            block->older = arena->spare;
            arena->spare = block;
        } else {
            free(block);
        }
    }
    arena->block_used = mark.block_used;
    arena->total = mark.total;
}

void arena_free(struct arena *arena) {
    arena_rewind(arena, (struct arena_mark){ 0 });
    while (arena->spare) {
        struct arena_block *block = arena->spare;
        arena->spare = block->older;
        free(block);
    }
}
