// The lifetime of what a program makes: canvases, images, targets, geometries, cameras and shaders.
//
// An object lives while its host holds it, or while a living object refers to it, as a canvas does
// to its texture. The others are destroyed by the next renderer_collect() or renderer_end_frame().
// A host keeps ids between calls, not pointers, so that using a destroyed object is an error.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "raster/base/error.h"

struct renderer;
struct resource; // the first member of each such object

#define RESOURCE_OF(object) ((struct resource *)(object))

// A slot in the renderer's pool, and which of that slot's occupants is meant. Zero means none.
struct resource_id {
    uint32_t slot, generation;
};

// Adds one hold. Holding a part, such as a target's colour, holds the whole and gives its id.
struct resource_id resource_retain(struct resource *resource);
// Takes one hold away. It destroys nothing by itself, so a finaliser's queue may call it at any
// time.
bool resource_release(struct renderer *renderer, struct resource_id id, struct error *error);
// Null, with an error, if the object has been destroyed.
struct resource *resource_find(const struct renderer *renderer, struct resource_id id,
                               struct error *error);

// Holds it for as long as the renderer lives, as a cache does.
void resource_keep(struct renderer *renderer, struct resource *resource);
bool resource_is_held(const struct resource *resource);
