#include "render/core/shared_paint_pool.h"

#include <stdlib.h>

#include "raster/base/memory.h"

struct shared_paint_pool *shared_paint_pool_create(int threads) {
    struct shared_paint_pool *shared = memory_zeroed(1, sizeof *shared);
    atomic_init(&shared->references, 1);
    shared->pool = paint_pool_create(&(struct paint_pool_desc){ .threads = threads });
    return shared;
}

struct shared_paint_pool *shared_paint_pool_retain(struct shared_paint_pool *shared) {
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void shared_paint_pool_release(struct shared_paint_pool *shared) {
    if (!shared || atomic_fetch_sub(&shared->references, 1) > 1)
        return;
    paint_pool_destroy(shared->pool);
    free(shared);
}
