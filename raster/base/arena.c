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

// Ranges that overlap count as equal, so that one address can be searched for.
static int compare_ranges(const void *a, const void *b) {
    const struct address_range *first = a, *second = b;
    return (first->start >= second->end) - (first->end <= second->start);
}

struct arena_region arena_region_since(const struct arena *arena, struct arena_mark mark) {
    struct arena_region region = { 0 };
    for (const struct arena_block *block = arena->block; block; block = block->older) {
        const uintptr_t start = (uintptr_t)block->bytes;
        const size_t skipped = block == mark.block ? mark.block_used : 0;
        if (skipped < block->size)
            array_push(&region.ranges,
                       (struct address_range){ start + skipped, start + block->size });
        if (block == mark.block)
            break;
    }
    if (region.ranges.count > 0)
        qsort(region.ranges.items, region.ranges.count, sizeof(struct address_range),
              compare_ranges);
    return region;
}

bool arena_region_has(const struct arena_region *region, const void *address) {
    const struct address_range wanted = { (uintptr_t)address, (uintptr_t)address + 1 };
    return region->ranges.count > 0 && bsearch(&wanted, region->ranges.items, region->ranges.count,
                                               sizeof wanted, compare_ranges);
}

void arena_region_free(struct arena_region *region) {
    array_free(&region->ranges);
}
