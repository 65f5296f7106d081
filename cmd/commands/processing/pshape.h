// Processing's retained shape as a value of a scene.
#pragma once

#include "cmd/commands/processing/calls.h"
#include "render/processing/pshape.h"

// A handle of a `struct pshape`.
extern const struct object_type pshape_type;

static inline bool call_give_pshape(struct call *call, struct pshape *shape) {
    return call_new_handle(call, &pshape_type, &shape->resource);
}

// For an argument that must be one. Null on failure.
static inline struct pshape *call_pshape(const struct call *call, int index) {
    const struct object *object = call_object(call, index, &pshape_type);
    return object ? handle_of(object, struct pshape) : NULL;
}
