// What a command needs of the front end that calls it. A front end embeds one of these.
#pragma once

#include <stdint.h>

#include "cmd/api/value.h"

enum { BYTES_A_STEP = 64 }; // making or reading this much counts as one step of work

struct block; // the code between the braces that follow a call

// A function that fails sets the error of the running call. All are optional: a front end that
// counts nothing and has no blocks leaves them null.
struct host {
    // Counts work against a limit, so that no single call can run without end.
    bool (*spend)(struct host *self, int64_t steps);
    // The same for memory that is about to be taken from the call's arena.
    bool (*reserve)(struct host *self, size_t bytes);
    bool (*invoke)(struct host *self, const struct block *block);
    // Finds where the byte `offset` of a text was written in the program, if it was.
    bool (*locate)(struct host *self, const struct text *text, size_t offset, struct place *place);
    // Whether a warning about `topic` would be the first, and so is worth the work of wording it.
    bool (*is_new_topic)(struct host *self, const char *topic);

    // Whether `value` is what the constant `name` is worth in the program's language. Any front
    // end may also give a constant as its name.
    bool (*is_constant)(struct host *self, struct value value, const char *name);

    bool is_forgiving;    // as p5.js is: a text may stand for a number, and any value for a truth
    bool is_at_top_level; // of a scene, which some messages mention
};
