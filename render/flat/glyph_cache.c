#include "render/flat/glyph_cache.h"

#include <string.h>

#include "raster/base/limits.h"

enum {
    MAX_CACHE_BYTES = 32 * MEGABYTE,
    BITMAP_OVERHEAD_BYTES = 96,
    FIRST_CAPACITY = 256,
};

// It has no padding, so keys are hashed and compared as bytes.
struct glyph_key {
    uint32_t typeface; // 0 in an empty slot
    uint32_t index;
    uint32_t is_stored_image;
    struct glyph_pose pose;
};

_Static_assert(sizeof(struct glyph_key) == 40, "a key must have no padding");

struct cache_slot {
    struct glyph_key key;
    struct rendered_glyph glyph;
};

struct glyph_cache {
    struct cache_slot *slots; // a hash table with linear probing
    size_t count, capacity;
    size_t bitmap_bytes;
    struct glyph_renderer *renderer; // null until needed
};

struct glyph_cache *glyph_cache_create(void) {
    return memory_zeroed(1, sizeof(struct glyph_cache));
}

static void clear(struct glyph_cache *cache) {
    for (size_t i = 0; i < cache->capacity; i++)
        bitmap_release(cache->slots[i].glyph.bitmap);
    free(cache->slots);
    cache->slots = NULL;
    cache->count = cache->capacity = cache->bitmap_bytes = 0;
}

void glyph_cache_destroy(struct glyph_cache *cache) {
    if (!cache)
        return;
    clear(cache);
    glyph_renderer_destroy(cache->renderer);
    free(cache);
}

size_t glyph_cache_bytes(const struct glyph_cache *cache) {
    return cache->bitmap_bytes + cache->capacity * sizeof *cache->slots;
}

void glyph_cache_trim(struct glyph_cache *cache) {
    if (glyph_cache_bytes(cache) > MAX_CACHE_BYTES)
        clear(cache);
}

// The slot that holds the key, or the empty one where it belongs.
static struct cache_slot *probe(const struct glyph_cache *cache, const struct glyph_key *key) {
    static const uint64_t multiplier = 0x9e3779b97f4a7c15;
    uint32_t words[sizeof *key / sizeof(uint32_t)];
    memcpy(words, key, sizeof words);
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        hash = hash * multiplier + words[i];
    for (size_t i = (size_t)(hash * multiplier >> 32);; i++) {
        struct cache_slot *slot = &cache->slots[i & (cache->capacity - 1)];
        if (!slot->key.typeface || memcmp((const char *)&slot->key, words, sizeof words) == 0)
            return slot;
    }
}

static void grow(struct glyph_cache *cache) {
    struct cache_slot *old = cache->slots;
    const size_t old_capacity = cache->capacity;
    cache->capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    cache->slots = memory_zeroed(cache->capacity, sizeof *cache->slots);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key.typeface)
            *probe(cache, &old[i].key) = old[i];
    free(old);
}

// Returns whether the key was there. If not, it is added, and the caller fills in `*entry`.
static bool look_up(struct glyph_cache *cache, const struct glyph_key *key,
                    struct rendered_glyph **entry) {
    if (2 * cache->count >= cache->capacity)
        grow(cache);
    struct cache_slot *slot = probe(cache, key);
    *entry = &slot->glyph;
    if (slot->key.typeface)
        return true;
    slot->key = *key;
    cache->count++;
    return false;
}

static void count_bitmap(struct glyph_cache *cache, const struct bitmap *bitmap,
                         size_t pixel_bytes) {
    if (bitmap)
        cache->bitmap_bytes += BITMAP_OVERHEAD_BYTES + pixel_bytes * (size_t)bitmap_width(bitmap) *
                                                           (size_t)bitmap_height(bitmap);
}

struct bitmap *glyph_cache_image(struct glyph_cache *cache, const struct glyph *glyph) {
    const struct glyph_key key = { glyph->typeface->id, glyph->index, .is_stored_image = true };
    struct rendered_glyph *entry = NULL;
    struct glyph_image image;
    if (!look_up(cache, &key, &entry) && typeface_read_image(glyph, &image)) {
        entry->bitmap = bitmap_create(BITMAP_RGBA, image.width, image.height, image.pixels,
                                      4 * (ptrdiff_t)image.width);
        count_bitmap(cache, entry->bitmap, 4);
        free(image.pixels);
    }
    return entry->bitmap;
}

struct rendered_glyph glyph_cache_render(struct glyph_cache *cache, const struct glyph *glyph,
                                         const struct glyph_pose *pose) {
    // This comes first because it may move the table's entries.
    struct bitmap *stored = glyph->is_image ? glyph_cache_image(cache, glyph) : NULL;
    struct glyph_key key = { glyph->typeface->id, glyph->index, .pose = *pose };
    if (stored)
        key.pose.luminance = 0;
    struct rendered_glyph *entry = NULL;
    if (!look_up(cache, &key, &entry)) {
        if (!cache->renderer)
            cache->renderer = glyph_renderer_create();
        *entry = glyph_render(cache->renderer, glyph, pose, stored);
        count_bitmap(cache, entry->bitmap, stored ? 4 : 1);
    }
    return *entry;
}
