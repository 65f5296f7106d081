// A set of 64-bit keys, such as addresses and digests. A zeroed one is empty.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct hash_set {
    uint64_t *slots; // zero marks a free one
    size_t count, capacity;
};

// Folds a word into a digest. Every bit of either changes about half of the result's.
uint64_t hash_mix(uint64_t digest, uint64_t word);

// Whether the key was new. Zero is never new.
bool hash_set_add(struct hash_set *set, uint64_t key);
void hash_set_free(struct hash_set *set);
