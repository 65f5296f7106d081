// The objects that commands have given to JavaScript. JavaScript knows each by an id, and keeps it
// alive through a handle whose finaliser queues its release.
#pragma once

#include <pthread.h>

#include "cmd/commands/stage.h"
#include "cmd/sketch/engine/js.h"

struct object_slot {
    struct object *object;       // a copy of what the command gave; null if the slot is free
    struct resource_id resource; // held, if the object is a handle
    uint32_t generation;
};

struct object_table {
    ARRAY(struct object_slot) slots;
    ARRAY(uint32_t) free_slots;
    size_t new_bytes; // of native memory, in the objects added since the last full collection

    pthread_mutex_t lock;      // finalisers may run on another thread
    ARRAY(uint32_t) finalized; // slots to release
};

void objects_init(struct object_table *table);
// Call it after js_close().
void objects_free(struct object_table *table);

// Returns the object as JavaScript has it: { id, type, keeper }. It lives as long as the keeper.
js_value objects_add(struct object_table *table, struct js *js, const struct object *object);
// Null, with an error, if the id is stale.
struct object *objects_find(const struct object_table *table, double id, struct error *error);
// Releases the objects that JavaScript has dropped. No queued command may refer to one.
bool objects_release_finalized(struct object_table *table, struct renderer *renderer,
                               struct error *error);
