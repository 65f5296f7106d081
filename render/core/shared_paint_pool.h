// The threads that rasterise a renderer's flat canvases. They are counted, since a snapshot that
// is still on its way to an encoder may outlive the renderer.
#pragma once

#include <stdatomic.h>

#include "raster/paint/paint_pool.h"

struct shared_paint_pool {
    atomic_int references;
    struct paint_pool *pool;
};

struct shared_paint_pool *shared_paint_pool_create(int threads);
struct shared_paint_pool *shared_paint_pool_retain(struct shared_paint_pool *shared);
// Accepts null.
void shared_paint_pool_release(struct shared_paint_pool *shared);
