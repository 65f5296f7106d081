#include "render/core/context.h"

bool renderer_open_device(struct renderer *renderer, struct error *error) {
    struct device_provider *devices = renderer->desc.devices;
    if (renderer->device || !devices)
        return true;
    if (!(renderer->device = devices->get(devices, error)))
        return false;
    renderer->blank = texture_create(&(struct texture_desc){ .width = 1, .height = 1 });
    texture_write(&renderer->blank, 0, 1, (uint8_t[4]){ 0 });
    return true;
}

bool renderer_flush(struct renderer *renderer, struct error *error) {
    struct batcher *pending = renderer->pending;
    if (!pending)
        return true;
    renderer->pending = NULL;
    const struct pass pass = renderer->pass;
    const bool drawn = pending->flush(pending, renderer, error);
    renderer->pass = pass; // the batcher may have changed it for its own draw calls
    return drawn;
}

static bool passes_equal(const struct pass *a, const struct pass *b) {
    return a->target == b->target && pipelines_equal(&a->pipeline, &b->pipeline);
}

bool renderer_begin_pass(struct renderer *renderer, struct batcher *batcher,
                         const struct pass *pass, struct error *error) {
    if (batcher && renderer->pending == batcher && passes_equal(&renderer->pass, pass))
        return true;
    if (!renderer_flush(renderer, error))
        return false;
    renderer->pending = batcher;
    renderer->pass = *pass;
    return true;
}

struct resource_id resource_retain(struct resource *resource) {
    resource = resource->whole ? resource->whole : resource;

    resource->holds++;
    return resource->id;
}

struct resource *resource_find(const struct renderer *renderer, struct resource_id id,
                               struct error *error) {
    struct resource *resource = pool_find(&renderer->pool, id);
    if (!resource)
        error_set(error, ERROR_INPUT, "this object no longer exists");
    return resource;
}

bool resource_release(struct renderer *renderer, struct resource_id id, struct error *error) {
    struct resource *resource = resource_find(renderer, id, error);
    if (!resource)
        return false;
    if (resource->holds == 0)
        return fail(error, ERROR_INPUT, "this object has been released already");
    resource->holds--;
    return true;
}

void resource_keep(struct renderer *renderer, struct resource *resource) {
    resource->is_kept = true;
    // An object that is made during a snapshot and outlives it must be restored like the others.
    if (renderer->is_saved && !resource->was_saved && resource->kind->save) {
        resource->was_saved = true;
        resource->kind->save(resource);
    }
}
