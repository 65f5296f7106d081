// The values that commands take and give. They never change, and may not outlive the call, so a
// command copies what it wants to keep.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cmd/base/phrase.h"
#include "raster/base/arena.h"
#include "raster/base/buffer.h"
#include "raster/base/error.h"

enum value_kind {
    VALUE_NOTHING, // an argument left out, JSON's null, or what a drawing command gives
    VALUE_NUMBER,
    VALUE_TRUTH,
    VALUE_TEXT,
    VALUE_LIST,
    VALUE_RECORD,
    VALUE_OBJECT,
    VALUE_UNSET, // only in the slot of a `let` that has not run yet
};

struct value {
    enum value_kind kind;
    union {
        double number; // a truth is 0 or 1
        const struct text *text;
        const struct list *list;
        const struct record *record;
        struct object *object;
    };
};

struct text {
    const char *bytes;              // UTF-8, followed by a zero
    size_t length;                  // in bytes
    const struct text_index *index; // null in a short text, and optional in a long one

    // Where it came from, so that a message about GLSL can point into the scene.
    const char *literal;             // its first character in the scene, if it is written there
    const struct text *const *parts; // or the texts that it was joined from
    size_t part_count;
};

struct list {
    const struct value *items;
    size_t count;
};

struct field {
    const struct text *name;
    struct value value;
};

struct record {
    const struct field *fields; // in the order written
    size_t count;
    const struct field *const *by_name; // sorted; null in a short record
};

// The first member of everything that commands make: colours, vectors, images, cameras...
struct object {
    const struct object_type *type;
};

struct call;
struct command;

// A kind of object: plain data, which lives and dies like a list. Its struct starts with a
// `struct object`.
struct object_type {
    const char *name; // with its article, for messages: "a camera"
    size_t size;
    const struct command *members;  // methods and fields
    const struct object_type *base; // it is one of those too, and has their members; optional
    bool is_handle;     // its struct starts with a `struct handle`; a base's flag counts too
    bool has_commands;  // every command is also a method, as on p5.js's graphics
    bool never_changes; // its methods give new values, so dropping such a result is a mistake

    void (*write)(const struct object *object, struct buffer *out); // as text; optional
    // Makes the result from a --set, for a param whose default is of this type; optional.
    bool (*read)(struct call *call, const char *text);
};

// The object if it is of that type or based on it, else null.
static inline struct object *value_as(struct value value, const struct object_type *type) {
    if (value.kind != VALUE_OBJECT)
        return NULL;
    const struct object_type *its = value.object->type;
    while (its && its != type)
        its = its->base;
    return its ? value.object : NULL;
}

static inline struct value value_number(double number) {
    return (struct value){ VALUE_NUMBER, .number = number };
}

static inline struct value value_truth(bool truth) {
    return (struct value){ VALUE_TRUTH, .number = truth };
}

static inline struct value value_object(struct object *object) {
    return (struct value){ VALUE_OBJECT, .object = object };
}

// These two fail past the limits.
bool list_check_length(double count, struct error *error);
bool text_check_length(size_t length, struct error *error);

// Copies the bytes.
struct value value_text(struct arena *arena, const char *bytes, size_t length);
// Lets the two functions below take constant time. Call it once the bytes are in place.
void text_build_index(struct text *text, struct arena *arena);
size_t text_character_count(const struct text *text);
// Where a character starts; the text's end for any past the last.
const char *text_find_character(const struct text *text, size_t character);
// The character of `text` at *cursor, which moves past it.
struct value value_next_character(struct arena *arena, const char **cursor,
                                  const struct text *text);
// These two keep the array, which the caller has taken from the same arena and filled.
struct value value_list(struct arena *arena, const struct value *items, size_t count);
struct value value_record(struct arena *arena, const struct field *fields, size_t count);

// Whether it is a number, or a truth, which counts as 0 or 1.
static inline bool value_is_numeric(struct value value) {
    return value.kind == VALUE_NUMBER || value.kind == VALUE_TRUTH;
}

// As a condition: nothing, false, 0, NaN and '' are false.
bool value_is_true(struct value value);

// JavaScript's ===. Lists, records and objects equal only themselves.
bool values_identical(struct value a, struct value b);

// Null if there is no such field.
const struct value *record_find(const struct record *record, const char *name);

// Adds it as JavaScript's String() would. It stops early once `out` is past MAX_TEXT_BYTES.
void value_write(struct buffer *out, struct value value);
// The same for print(), which shows brackets, and the quotes of texts inside them.
void value_show(struct buffer *out, struct value value);

// For messages: "the number 3", "the text 'red'", "a list of 2", "a camera".

struct phrase value_phrase(struct value value);
