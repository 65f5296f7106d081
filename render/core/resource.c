#include "render/core/resource.h"

void pool_add(struct resource_pool *pool, struct resource *resource,
              const struct resource_kind *kind) {
    if (pool->free_slots.count == 0) {
        array_push(&pool->free_slots, (uint32_t)pool->slots.count);
        array_push(&pool->slots, (struct pool_slot){ .generation = 1 });
    }
    const uint32_t index = pool->free_slots.items[--pool->free_slots.count];
    struct pool_slot *slot = &pool->slots.items[index];
    *resource = (struct resource){ kind, .id = { index, slot->generation } };
    slot->resource = resource;
}

struct resource *pool_find(const struct resource_pool *pool, struct resource_id id) {
    const bool is_current =
        id.slot < pool->slots.count && pool->slots.items[id.slot].generation == id.generation;
    return is_current ? pool->slots.items[id.slot].resource : NULL;
}

void resource_mark(struct resource *resource) {
    if (resource && resource->whole)
        resource = resource->whole;
    if (!resource || resource->is_marked)
        return;
    resource->is_marked = true;
    if (resource->kind->mark)
        resource->kind->mark(resource);
}

static void vacate(struct resource_pool *pool, struct pool_slot *slot) {
    array_push(&pool->free_slots, slot->resource->id.slot);
    slot->resource->kind->destroy(slot->resource);
    *slot = (struct pool_slot){ .generation = slot->generation + 1 };
}

void pool_collect(struct resource_pool *pool) {
    array_each (slot, &pool->slots)
        if (slot->resource && resource_is_held(slot->resource))
            resource_mark(slot->resource);
    array_each (slot, &pool->slots) {
        if (slot->resource && slot->resource->is_marked)
            slot->resource->is_marked = false;
        else if (slot->resource)
            vacate(pool, slot);
    }
}

void pool_free(struct resource_pool *pool) {
    array_each (slot, &pool->slots)
        if (slot->resource)
            slot->resource->kind->destroy(slot->resource);
    array_free(&pool->slots);
    array_free(&pool->free_slots);
}

bool resource_is_held(const struct resource *resource) {
    resource = resource->whole ? resource->whole : resource;
    return resource->is_kept || resource->holds > 0;
}
