#include "raster/vector/hash_set.h"

#include <stdlib.h>

#include "raster/base/memory.h"

enum { MIN_CAPACITY = 64 };

uint64_t hash_mix(uint64_t digest, uint64_t word) {
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    uint64_t mixed = (digest ^ word) + golden_ratio;
    for (int round = 0; round < 2; round++)
        mixed = (mixed ^ mixed >> 32) * golden_ratio;
    return mixed ^ mixed >> 32;
}

// The slot that holds the key, or else the free one where it belongs.
static uint64_t *slot_for(const struct hash_set *set, uint64_t key) {
    size_t index = hash_mix(0, key) % set->capacity;
    while (set->slots[index] && set->slots[index] != key)
        index = (index + 1) % set->capacity;
    return &set->slots[index];
}

static void grow(struct hash_set *set) {
    const struct hash_set old = *set;
    set->capacity = old.capacity ? 2 * old.capacity : MIN_CAPACITY;
    set->slots = memory_zeroed(set->capacity, sizeof *set->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i])
            *slot_for(set, old.slots[i]) = old.slots[i];
    free(old.slots);
}

bool hash_set_add(struct hash_set *set, uint64_t key) {
    if (2 * set->count >= set->capacity)
        grow(set);
    uint64_t *slot = slot_for(set, key);
    if (*slot == key)
        return false;
    *slot = key;
    set->count++;
    return true;
}

void hash_set_free(struct hash_set *set) {
    free(set->slots);
    *set = (struct hash_set){ 0 };
}
