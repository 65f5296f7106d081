// The inside of a bitmap, for the rest of the rasteriser.
#pragma once

#include <stdatomic.h>

#include "raster/paint/paint_job.h"

struct bitmap {
    // The references in the low half, and the unfinished jobs that write it in the high half. In
    // one word, both are read at the same moment.
    atomic_uint_least64_t counts;
    int channels; // 1 for a mask, or 4
    int width, height;
    bool is_opaque;                    // false if not known
    struct paint_pool *pool;           // of the last job that writes it
    uint64_t job_number;               // likewise
    _Atomic(struct bitmap *) half;     // the next mipmap level, made when first wanted
    _Atomic(struct bitmap *) whitened; // likewise, for bitmap_whitened()
    char *markup;
    uint8_t *pixels;
};

// Its pixels are not yet set.
struct bitmap *bitmap_allocate(int channels, int width, int height);

// Whether there is more than one reference to it.
bool bitmap_is_shared(const struct bitmap *bitmap);

// These go round a change to a bitmap that is not shared. It stays alive in between.
void bitmap_begin_write(struct bitmap *bitmap);
void bitmap_end_write(struct bitmap *bitmap);

// A copy of half the size, which the bitmap owns. The bitmap's pixels must be final.
struct bitmap *bitmap_half(struct bitmap *bitmap);

static inline size_t bitmap_bytes(const struct bitmap *bitmap) {
    return (size_t)bitmap->width * (size_t)bitmap->height * (size_t)bitmap->channels;
}

static inline struct pixel_rows bitmap_rows(const struct bitmap *bitmap) {
    return (struct pixel_rows){ (uint32_t *)bitmap->pixels, bitmap->width, bitmap->height };
}
