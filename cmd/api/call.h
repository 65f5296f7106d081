// A command's table row, and the call through which it gets its arguments and gives its result.
#pragma once

#include "cmd/api/value.h"
#include "raster/base/error.h"

struct call;

// A command, a method or, without `usage`, a built-in value or an object's field. A table of rows
// ends with a zeroed one.
struct command {
    const char *name;

    // The forms that it takes, parted by " | ". Argument counts are checked from this before any
    // frame is drawn, and messages take the arguments' names from it:
    //   ""                          no arguments
    //   "x, y, [z] | vector"        one to three
    //   "x, y, [width, height]"     two or four: a bracket's arguments come together
    //   "first, rest..."            two or more;  "[values...]" is any number
    //   "[options] { }"             a block follows;  " | { }" with or without one
    const char *usage;
    const char *about; // a sentence for the manual

    // Exactly one of the rest says what it does.
    bool (*run)(struct call *call);
    double (*function)(double); // for plain mathematics
    double number;              // a constant, if no other is set
    const char *refusal;        // why a scene cannot use it, after "loadSound() is not available: "

    int variant; // tells `run` which of several rows called it

    // For loaders: called again from the same place with equal arguments, it gives the same result
    // without running. An object is copied for that; what it or any other value points to, the
    // command must make last as long as the scene.
    bool runs_once;
};

// A kind of object: plain data, which lives and dies like a list. Its struct starts with a
// `struct object`.
struct object_type {
    const char *name; // with its article, for messages: "a camera"
    size_t size;
    const struct command *members;  // methods and fields
    const struct object_type *base; // it is one of those too, and has their members; optional
    bool has_commands;              // every command is also a method, as on p5.js's graphics
    bool never_changes; // its methods give new values, so dropping such a result is a mistake

    void (*write)(const struct object *object, struct buffer *out); // as text; optional
    // Makes the result from a --set, for a param whose default is of this type; optional.
    bool (*read)(struct call *call, const char *text);
};

// A file's worth of rows: a section of the manual.
struct subject {
    const char *title;
    const struct command *commands;
    const struct object_type *const *types; // all that its commands make; ends with null
    const char *const *words; // constants such as "CENTER", worth their names in lower case;
                              // ends with null
};

struct call {
    struct stage *stage; // what commands act upon; the language does not look inside
    struct error *error;
    struct arena *arena; // for the result, and for scratch that goes away with it

    const struct command *command;
    struct value self; // whose method or field this is; otherwise nothing
    const struct value *arguments;
    int count;
    const struct node *block; // null if none follows the call

    struct value result; // nothing, unless the command sets it

    struct evaluator *evaluator;
    const char *const *option_names; // set by call_options()
    const struct call *whole;        // set by call_spread(): whose argument the list is
    int whole_index;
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

// For `struct vector *vector = call_self(call, struct vector)` in a method.
#define call_self(call, type) ((type *)(call)->self.object)

static inline struct value call_value(const struct call *call, int index) {
    return index < call->count ? call->arguments[index] : (struct value){ .kind = VALUE_NOTHING };
}

// Whether the argument was given, and is of that kind.
static inline bool call_is(const struct call *call, int index, enum value_kind kind) {
    return call_value(call, index).kind == kind;
}

void call_report_wrong(const struct call *call, int index, const char *wanted);

// Fails with "box() needs WANTED for its width, not the text 'a'".
static inline bool call_wrong(const struct call *call, int index, const char *wanted) {
    call_report_wrong(call, index, wanted);
    return false;
}

// Each getter leaves its output alone if the argument was left out, so put the default there first.
// For an argument of the wrong type it fails, naming the command and the argument.

bool call_number(const struct call *call, int index, double *number); // NaN and infinities too
bool call_numbers(const struct call *call, int first, int count, double *numbers);
// For whatever is drawn: these refuse a number that is not finite, or is beyond MAX_DRAWN_NUMBER.
bool call_finite(const struct call *call, int index, double *number);
bool call_float(const struct call *call, int index, float *number);
bool call_floats(const struct call *call, int first, int count, float *numbers);
bool call_int(const struct call *call, int index, int *number); // drops the fraction; saturates

bool call_truth(const struct call *call, int index, bool *truth); // or a number
bool call_text(const struct call *call, int index, const char **text);
bool call_list(const struct call *call, int index, const struct list **list);
bool call_record(const struct call *call, int index, const struct record **record);

// For an argument that is not optional. Null on failure.
struct object *call_object(const struct call *call, int index, const struct object_type *type);

// One of a few words, in any case. The table ends with a null name.
struct choice {
    const char *name; // as the constant is spelt: "CENTER"
    int value;
};
bool call_choice(const struct call *call, int index, const struct choice *choices, int *value);

// Makes `options` a call whose arguments are the fields of a record argument, in the order of
// `names` (which ends with null), so that the same getters read them. Another field warns.
bool call_options(const struct call *call, int index, const char *const *names,
                  struct call *options);
// The same for the items of a list argument.
bool call_spread(const struct call *call, int index, struct call *items);

// Counts a pass over so many items against the frame's steps, so that no call is endless work.
bool call_spend(const struct call *call, size_t items);

// Whether a warning about `topic` would be the first, and so is worth the work of wording it.
bool call_is_news(const struct call *call, const char *topic);

// Runs the block that follows the call.
bool call_block(struct call *call);

// Each sets the result and returns true, for `return call_give_number(call, 1)`.
static inline bool call_give(struct call *call, struct value value) {
    call->result = value;
    return true;
}
static inline bool call_give_number(struct call *call, double number) {
    return call_give(call, value_number(number));
}
// These fail past a limit.
bool call_give_text(struct call *call, const char *bytes, size_t length);
bool call_give_buffer(struct call *call, struct buffer *text);         // which it frees
bool call_give_characters(struct call *call, const struct text *text); // as a list

// Makes the result a list and returns its items for the caller to fill. Null past a limit.
struct value *call_new_list(struct call *call, size_t count);
// The same for a long list that a field stands for, such as a geometry's vertices. `give_item` sets
// a call's result to one item; for `field[i]` and `field.length`, the rest are never made.
bool call_give_series(struct call *call, size_t count,
                      bool (*give_item)(struct call *call, size_t index));
// Makes the result a zeroed object and returns it.
struct object *call_new_object(struct call *call, const struct object_type *type);

// The place in the scene of the byte `offset` of `text`, such as a line of GLSL. False if that byte
// was not written there.
bool call_place_in_text(const struct call *call, const struct text *text, size_t offset,
                        struct place *place);
