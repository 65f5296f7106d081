// The pool of a renderer's objects, and the collector that destroys those no longer in use.
#pragma once

#include "raster/base/array.h"
#include "render/resource.h"

struct resource_kind {
    void (*destroy)(struct resource *self); // frees the object too
    // The rest are optional.
    void (*mark)(struct resource *self);    // calls resource_mark() on all that it refers to
    void (*save)(struct resource *self);    // see renderer_save()
    void (*restore)(struct resource *self); // may be called many times after one save
};

struct resource {
    const struct resource_kind *kind;
    struct resource_id id;
    struct resource *whole; // set in place of all the rest, in an object that is part of another
    size_t holds;
    bool is_kept, is_marked, was_saved;
};

struct pool_slot {
    struct resource *resource; // null if the slot is free
    uint32_t generation;
};

// A zeroed one is empty.
struct resource_pool {
    ARRAY(struct pool_slot) slots;
    ARRAY(uint32_t) free_slots;
};

// The object starts with no holds.
void pool_add(struct resource_pool *pool, struct resource *resource,
              const struct resource_kind *kind);
// Null if the id is stale.
struct resource *pool_find(const struct resource_pool *pool, struct resource_id id);
// Destroys the objects that are neither held nor reachable from one that is.
void pool_collect(struct resource_pool *pool);
void pool_free(struct resource_pool *pool);

// Marks an object, and all that it refers to, as reachable. It takes null.
void resource_mark(struct resource *resource);
