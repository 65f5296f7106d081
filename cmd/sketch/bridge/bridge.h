// Runs the table of commands for JavaScript.
//
// A call into native code takes about 450 ns, and writing its numbers to shared memory about 10. So
// commands that give no result are queued, and run when the queue is full, when a result is needed,
// or when the frame ends. queue.js has the other half of the queue's format.
#pragma once

#include "cmd/api/usage.h"
#include "cmd/sketch/bridge/constants.h"
#include "cmd/sketch/bridge/objects.h"

enum {
    QUEUE_SLOTS = 16 * 1024, // 128 KB, which stays in the processor's cache
    MAX_QUEUED_ARGUMENTS = 16,
};

// A row that JavaScript has looked up, and then knows by its index.
struct bound_row {
    const struct command *command;
    const struct object_type *type; // of the objects whose member it is; null for a command
    struct signature signature;
    bool has_warned; // of a mistake in its arguments
};

struct bridge {
    struct host host;
    struct listener listener; // defers the warnings of queued commands
    struct stage stage;
    struct object_table objects;
    struct constants constants;
    const struct subject *const *own_subjects; // see bridge_natives()
    ARRAY(struct bound_row) rows;
    struct arena arena; // for the values of the running call

    double queue[QUEUE_SLOTS];
    int32_t queue_end;
    ARRAY(struct value) words; // the texts that queued commands refer to by index
    struct arena word_arena;
    ARRAY(char *) deferred_warnings;
};

// The caller fills in `stage`, apart from its canvas.
void bridge_init(struct bridge *bridge);
// Call it after js_close().
void bridge_free(struct bridge *bridge);

// Runs the queued commands. Call it before touching the renderer in any other way.
bool bridge_flush(struct bridge *bridge, struct error *error);
// Flushes, passes on the deferred warnings, and releases what JavaScript has dropped.
bool bridge_end_frame(struct bridge *bridge, struct error *error);

// A call of no command, for its arena and its host. The arena is emptied by the next flush.
struct call bridge_new_call(struct bridge *bridge, struct error *error);
// Runs a row on the call's object and arguments. As in p5.js, extra arguments are ignored.
bool bridge_run(const struct bound_row *row, struct call *call);
// For a command that has failed. If p5.js would ignore the mistake, this warns and returns true.
bool bridge_forgive(struct bound_row *row, struct error *error);
// The row that JavaScript knows by this number, or null with an error.
struct bound_row *bridge_row(const struct bridge *bridge, double index, struct error *error);
// Sets the call's object from its id, which is 0 for none.
bool bridge_set_self(const struct bridge *bridge, double id, struct call *call);
