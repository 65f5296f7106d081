#include "cmd/sketch/bridge/natives.h"

#include <string.h>

#include "cmd/commands/subjects.h"
#include "cmd/sketch/bridge/values.h"
#include "raster/base/limits.h"

// The collector paces itself by the JavaScript heap, where an image is a few bytes, and may leave
// many dead ones. So it is made to run after this much native memory has been taken.
enum { BYTES_BETWEEN_COLLECTIONS = 64 * MEGABYTE };

static struct converter converter_of(const struct js_call *native, struct call *call) {
    return (struct converter){ native->js, &((struct bridge *)native->data)->objects, call };
}

static bool collect(const struct js_call *native) {
    struct bridge *bridge = native->data;
    js_collect(native->js);
    bridge->objects.new_bytes = 0;
    return objects_release_finalized(&bridge->objects, bridge->stage.renderer, native->error) &&
           renderer_collect(bridge->stage.renderer, native->error);
}

bool native_begin(struct js_call *native, struct call *call) {
    struct bridge *bridge = native->data;
    *call = bridge_new_call(bridge, native->error);
    return bridge_flush(bridge, native->error) &&
           (bridge->objects.new_bytes < BYTES_BETWEEN_COLLECTIONS || collect(native));
}

static double id_of(const struct js_call *native, size_t index) {
    const js_value handle = js_argument(native, index);
    return js_type_of(native->js, handle) == JS_OBJECT
               ? js_to_number(native->js, js_get(native->js, handle, "id"))
               : 0;
}

struct object *native_object(const struct js_call *native, size_t index,
                             const struct object_type *type) {
    const struct bridge *bridge = native->data;
    struct object *object = objects_find(&bridge->objects, id_of(native, index), native->error);
    if (!object || value_as(value_object(object), type))
        return object;
    error_set(native->error, ERROR_INPUT, "this needs %s, not %s", type->name, object->type->name);
    return NULL;
}

bool native_finish(struct js_call *native, struct call *call) {
    const struct converter converter = converter_of(native, call);
    return js_return(native, value_to_js(&converter, call->result));
}

static const struct object_type *find_type(const struct subject *const *subjects,
                                           const char *name) {
    for (; *subjects; subjects++)
        for (const struct object_type *const *type = (*subjects)->types; type && *type; type++)
            if (strcmp((*type)->name, name) == 0)
                return *type;
    return NULL;
}

static struct bound_row find_row(const struct subject *const *subjects, const char *name,
                                 const char *type_name) {
    for (const struct object_type *type = find_type(subjects, type_name); type; type = type->base)
        if (rows_find(type->members, name))
            return (struct bound_row){ rows_find(type->members, name), .type = type };
    for (; *subjects && !*type_name; subjects++)
        if (subject_find(*subjects, name))
            return (struct bound_row){ .command = subject_find(*subjects, name) };
    return (struct bound_row){ 0 };
}

// bind(name, type) gives { index, needsWebgl }. The type is "" for a command.
static bool bind(struct js_call *native) {
    struct bridge *bridge = native->data;
    const char *name = js_string_argument(native, 0), *type = js_string_argument(native, 1);
    struct bound_row row = find_row(bridge->own_subjects, name, type);
    if (!row.command)
        row = find_row(vocabulary_of(false)->subjects, name, type);
    if (!row.command || !row.command->run)
        return fail(native->error, ERROR_INPUT, "the table of commands has no '%s'", name);
    row.signature = usage_signature(row.command->usage ? row.command->usage : "");
    array_push(&bridge->rows, row);

    const js_value result = js_object(native->js);
    js_set(native->js, result, "index", js_number(native->js, (double)bridge->rows.count - 1));
    js_set(native->js, result, "needsWebgl", js_boolean(native->js, row.command->needs_webgl));
    return js_return(native, result);
}

static bool read_arguments(const struct js_call *native, struct call *call) {
    enum { FIRST = 2 }; // after the row and the object
    const struct converter converter = converter_of(native, call);
    const size_t count = native->count > FIRST ? native->count - FIRST : 0;
    struct value *values = arena_new(call->arena, struct value, count);
    for (size_t i = 0; i < count; i++)
        if (!value_from_js(&converter, native->arguments[FIRST + i], &values[i]))
            return false;
    call->arguments = values;
    call->count = (int)count;
    return bridge_set_self(native->data, id_of(native, 1), call);
}

// call(row, object, ...arguments)
static bool call_row(struct js_call *native) {
    struct call call;
    const struct bound_row *row =
        bridge_row(native->data, js_number_argument(native, 0), native->error);
    if (!row || !native_begin(native, &call) || !read_arguments(native, &call))
        return false;
    // Dead framebuffers count against their limit until they are collected.
    const bool has_run = bridge_run(row, &call) || (native->error->kind == ERROR_LIMIT &&
                                                    collect(native) && bridge_run(row, &call));
    return has_run && native_finish(native, &call);
}

// The same for a command whose mistakes p5.js ignores.
static bool try_row(struct js_call *native) {
    struct bound_row *row = bridge_row(native->data, js_number_argument(native, 0), native->error);
    return row && (call_row(native) || bridge_forgive(row, native->error));
}

static bool flush(struct js_call *native) {
    return bridge_flush(native->data, native->error);
}

// addWord(text) gives the index by which queued commands may refer to the text.
static bool add_word(struct js_call *native) {
    struct bridge *bridge = native->data;
    const char *text = js_string_argument(native, 0);
    array_push(&bridge->words, value_text(&bridge->word_arena, text, strlen(text)));
    return js_return(native, js_number(native->js, (double)bridge->words.count - 1));
}

static bool clear_words(struct js_call *native) {
    struct bridge *bridge = native->data;
    const bool is_flushed = bridge_flush(bridge, native->error);
    bridge->words.count = 0;
    arena_rewind(&bridge->word_arena, (struct arena_mark){ 0 });
    return is_flushed;
}

static bool set_constants(struct js_call *native) {
    struct call call = bridge_new_call(native->data, native->error);
    const struct converter converter = converter_of(native, &call);
    struct value record;
    if (!value_from_js(&converter, js_argument(native, 0), &record))
        return false;
    if (record.kind == VALUE_RECORD)
        constants_set(&((struct bridge *)native->data)->constants, record.record);
    return true;
}

js_value bridge_natives(struct bridge *bridge, struct js *js,
                        const struct subject *const *subjects) {
    static const struct js_function functions[] = {
        { "bind", bind },
        { "call", call_row },
        { "attempt", try_row },
        { "flush", flush },
        { "addWord", add_word },
        { "clearWords", clear_words },
        { "setConstants", set_constants },
        { 0 },
    };
    const struct js_bytes slots = { bridge->queue, sizeof bridge->queue, JS_FLOAT64 };
    const struct js_bytes end = { &bridge->queue_end, sizeof bridge->queue_end, JS_INT32 };
    const js_value natives = js_functions(js, functions, bridge);
    bridge->own_subjects = subjects;
    js_set(js, natives, "slots", js_share_bytes(js, slots, NULL, NULL));
    js_set(js, natives, "end", js_share_bytes(js, end, NULL, NULL));
    return natives;
}
