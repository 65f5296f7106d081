// One call of a command: how it reads its arguments and gives its result.
#pragma once

#include "cmd/api/command.h"
#include "cmd/api/host.h"

#define MAX_DRAWN_NUMBER 1e15 // its square, and a few transforms of it, still fit a float

struct call {
    struct host *host;
    struct stage *stage; // what commands act upon; this folder does not look inside
    struct error *error;
    struct arena *arena; // for the result, and for scratch that goes away with it
    const struct command *command;

    struct value self; // whose method or field this is; otherwise nothing
    const struct value *arguments;
    int count;
    const struct block *block; // null if none follows the call
    struct value result;       // nothing, unless the command sets it

    bool is_cached;  // the host will reuse the result, so what it refers to must last
    bool is_indexed; // the host wants only one item of the result, or its length

    const char *const *option_names; // set by call_options()
    const struct call *whole;        // set by call_spread(): whose argument the list is
    int whole_index;
};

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
bool call_spend_steps(const struct call *call, int64_t steps);

// Whether a warning about `topic` would be the first, and so is worth the work of wording it.
bool call_is_new_topic(const struct call *call, const char *topic);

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
// Makes the result a zeroed object and returns it.
struct object *call_new_object(struct call *call, const struct object_type *type);

// The place in the scene of the byte `offset` of `text`, such as a line of GLSL. False if that byte
// was not written there.
bool call_place_in_text(const struct call *call, const struct text *text, size_t offset,
                        struct place *place);
