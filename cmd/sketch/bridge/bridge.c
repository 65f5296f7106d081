#include "cmd/sketch/bridge/bridge.h"

#include <stddef.h>
#include <string.h>

#include "cmd/base/warning.h"

enum { MAX_DEFERRED_WARNINGS = 100 };

// A queued command is these slots, and then its arguments.
enum { SLOT_ROW, SLOT_SELF, SLOT_COUNT, SLOT_KINDS, HEADER_SLOTS };
// SLOT_KINDS has two bits for each argument, the first in the lowest.
enum argument_kind { KIND_NUMBER, KIND_TRUTH, KIND_WORD, KIND_OBJECT };

static bool is_constant(struct host *host, struct value value, const char *name) {
    return constants_match(&((struct bridge *)host)->constants, value, name);
}

// A warning takes the place of the code that is running, which is not where a queued command was
// called. At the end of the frame no code is running, so it gets no place rather than a wrong one.
static void defer_warning(struct listener *listener, const struct place *place,
                          const char *message) {
    (void)place;
    struct bridge *bridge = (struct bridge *)((char *)listener - offsetof(struct bridge, listener));
    array_each (earlier, &bridge->deferred_warnings)
        if (warnings_are_alike(*earlier, message))
            return;
    if (bridge->deferred_warnings.count < MAX_DEFERRED_WARNINGS)
        array_push(&bridge->deferred_warnings, string_copy(message));
}

void bridge_init(struct bridge *bridge) {
    bridge->host = (struct host){ .is_constant = is_constant, .is_forgiving = true };
    bridge->listener.hear = defer_warning;
    objects_init(&bridge->objects);
}

void bridge_free(struct bridge *bridge) {
    array_each (message, &bridge->deferred_warnings)
        free(*message);
    array_free(&bridge->deferred_warnings);
    array_free(&bridge->words);
    array_free(&bridge->rows);
    arena_free(&bridge->word_arena);
    arena_free(&bridge->arena);
    constants_free(&bridge->constants);
    objects_free(&bridge->objects);
    stage_free(&bridge->stage);
}

struct call bridge_new_call(struct bridge *bridge, struct error *error) {
    return (struct call){ &bridge->host, &bridge->stage, error, .arena = &bridge->arena };
}

struct bound_row *bridge_row(const struct bridge *bridge, double index, struct error *error) {
    if (index >= 0 && index < (double)bridge->rows.count)
        return &bridge->rows.items[(size_t)index];
    error_set(error, ERROR_INPUT, "there is no such command");
    return NULL;
}

bool bridge_set_self(const struct bridge *bridge, double id, struct call *call) {
    struct object *object = id != 0 ? objects_find(&bridge->objects, id, call->error) : NULL;
    call->self = object ? value_object(object) : (struct value){ .kind = VALUE_NOTHING };
    return object || id == 0;
}

bool bridge_run(const struct bound_row *row, struct call *call) {
    const struct command *command = call->command = row->command;
    if (row->type && !value_as(call->self, row->type))
        return fail(call->error, ERROR_INPUT, "%s() belongs to %s, not to %s", command->name,
                    row->type->name, value_phrase(call->self).text);
    const int given = call->count;
    while (call->count >= 0 && !signature_allows(row->signature, (size_t)call->count, false))
        call->count--;
    if (call->count < 0)
        return usage_refuse(command, (size_t)given, false, call->error);
    return command->run(call);
}

bool bridge_forgive(struct bound_row *row, struct error *error) {
    if (error->kind != ERROR_INPUT || error->place.line > 0)
        return false;
    if (!row->has_warned)
        warn(error, "%s; the call is ignored", error->message);
    row->has_warned = true;
    error->kind = ERROR_NONE;
    return true;
}

static bool decode_argument(const struct bridge *bridge, enum argument_kind kind, double slot,
                            struct value *value, struct error *error) {
    switch (kind) {
    case KIND_NUMBER: *value = value_number(slot); return true;
    case KIND_TRUTH: *value = value_truth(slot != 0); return true;
    case KIND_WORD:
        if (!(slot >= 0 && slot < (double)bridge->words.count))
            return fail(error, ERROR_INPUT, "a queued text no longer exists");
        *value = bridge->words.items[(size_t)slot];
        return true;
    default: *value = value_object(objects_find(&bridge->objects, slot, error));
    }
    return value->object != NULL;
}

static bool run_queued(struct bridge *bridge, const double *slots, struct call *call,
                       struct value *arguments) {
    struct bound_row *row = bridge_row(bridge, slots[SLOT_ROW], call->error);
    if (!row || !bridge_set_self(bridge, slots[SLOT_SELF], call))
        return false;
    uint32_t kinds = (uint32_t)slots[SLOT_KINDS];
    for (int i = 0; i < call->count; i++, kinds >>= 2)
        if (!decode_argument(bridge, kinds & 3, slots[HEADER_SLOTS + i], &arguments[i],
                             call->error))
            return false;
    return bridge_run(row, call) || bridge_forgive(row, call->error);
}

static bool run_queue(struct bridge *bridge, struct error *error) {
    struct value arguments[MAX_QUEUED_ARGUMENTS];
    struct call call = bridge_new_call(bridge, error);
    call.arguments = arguments;
    const int end = bridge->queue_end <= QUEUE_SLOTS ? bridge->queue_end : 0;
    bridge->queue_end = 0;
    for (int at = 0; at + HEADER_SLOTS <= end;) {
        const double *slots = &bridge->queue[at];
        call.count = (int)slots[SLOT_COUNT];
        at += HEADER_SLOTS + call.count;
        if (call.count < 0 || call.count > MAX_QUEUED_ARGUMENTS || at > end)
            return fail(error, ERROR_SYSTEM, "the queue of commands is damaged");
        if (!run_queued(bridge, slots, &call, arguments))
            return false;
    }
    return true;
}

bool bridge_flush(struct bridge *bridge, struct error *error) {
    struct listener *listener = error->listener;
    error->listener = &bridge->listener;
    const bool has_run = run_queue(bridge, error);
    error->listener = listener;
    arena_rewind(&bridge->arena, (struct arena_mark){ 0 });
    return has_run && stage_release_handles(&bridge->stage, error);
}

bool bridge_end_frame(struct bridge *bridge, struct error *error) {
    const bool is_flushed = bridge_flush(bridge, error);
    array_each (message, &bridge->deferred_warnings) {
        warn(error, "%s", *message);
        free(*message);
    }
    bridge->deferred_warnings.count = 0;
    return is_flushed && objects_release_finalized(&bridge->objects, bridge->stage.renderer, error);
}
