// The lifetime of what a scene makes: pictures, targets, geometries, cameras, shaders, graphics.
// The renderer owns them all. One made at the top level lasts to the end; one made in a frame is
// destroyed when that frame ends, unless something that lasts still points to it.
#pragma once

#include <stdbool.h>

struct renderer;
struct resource;

struct resource_kind {
    void (*destroy)(struct resource *self); // frees the object too
    // The rest are optional.
    void (*mark)(struct resource *self);    // calls resource_mark() on all that it points to
    void (*save)(struct resource *self);    // see renderer_save()
    void (*restore)(struct resource *self); // may be called many times after one save
};

// The first member of each such object.
struct resource {
    const struct resource_kind *kind;
    struct resource *next;
    struct resource *whole; // set in place of all the rest, in an object that is part of another
    bool is_lasting;        // a loader sets this on what it will hand out again in later frames
    bool is_marked, was_saved;
};

void resource_adopt(struct resource *resource, const struct resource_kind *kind,
                    struct renderer *renderer);

// Keeps it, and all that it points to, through this frame's end. Takes null.
void resource_mark(struct resource *resource);
#define RESOURCE_OF(object) ((object) ? &(object)->resource : NULL)

// Destroys those of the list that neither last nor are reachable from one that does.
void resources_collect(struct resource **list);
void resources_destroy(struct resource **list);
