// The threads that rasterise what surfaces have recorded, in the order it was submitted.
#pragma once

#include <stdbool.h>

struct paint_pool;

// Zero fields mean the default. None of them changes a byte of any picture.
struct paint_pool_desc {
    int threads;      // besides the callers', which help while they wait; they start when needed
    int band_height;  // rows that one thread paints at a time; by default what stays in cache
    bool is_portable; // do without AVX2
};

struct paint_pool *paint_pool_create(const struct paint_pool_desc *desc);
// Destroy its surfaces first. Their snapshots may outlive it, but no thread may still be waiting
// for one. Accepts null.
void paint_pool_destroy(struct paint_pool *pool);
