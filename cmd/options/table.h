// The command line as tables. Parsing, range checks, "did you mean", the keys of a batch, the
// help, the man page and the completions all read these rows.
#pragma once

#include "cmd/options/options.h"

struct action {
    const char *name; // null for rendering, which needs no word
    const char *usage;
    const char *about;
    size_t min_inputs, max_inputs;
};

// The comments give the type of the flag's field in struct options.
enum flag_type {
    FLAG_SWITCH,   // bool
    FLAG_TEXT,     // const char *
    FLAG_PATH,     // const char *
    FLAG_NUMERAL,  // const char *, which holds a number
    FLAG_PAIRS,    // struct string_list, each "name=value"
    FLAG_COUNT,    // int
    FLAG_NUMBER,   // double
    FLAG_DURATION, // double; or "end", which sets `runs_to_end` instead
    FLAG_OPTIONAL, // struct optional_number
    FLAG_RANGE,    // struct frame_range
    FLAG_SIZE,     // struct size
    FLAG_SHARD,    // struct shard
};

// Where a flag is allowed: a bit for each action, and one for a line of a batch.
enum {
    IN_RENDER = 1 << ACTION_RENDER,
    IN_BATCH = 1 << ACTION_BATCH,
    IN_JOIN = 1 << ACTION_JOIN,
    IN_INSPECT = 1 << ACTION_INSPECT,
    IN_COMMANDS = 1 << ACTION_COMMANDS,
    IN_ANY_ACTION = (1 << ACTION_COUNT) - 1,
    IN_JOB = 1 << ACTION_COUNT,
};

struct flag {
    const char *name;  // without the dashes
    const char *value; // how the help names it; null for a switch
    enum flag_type type;
    size_t offset; // in struct options
    const char *about;

    char letter;
    double min, max;     // of a number
    const char *choices; // the usual values, separated by spaces, for the completions
    unsigned where;      // zero for a render, a batch and its jobs
    bool changes_pixels; // so it is part of a render's fingerprint
    bool is_common;      // the help lists it first, and not in its group
    const char *heading; // on the first flag of each group
};

extern const struct action actions[ACTION_COUNT];
extern const struct flag flags[]; // ends with a null name

// Null if there is none.
const struct flag *flag_named(const char *name);
const struct flag *flag_lettered(char letter);
const struct flag *flag_nearest(const char *name);

bool flag_is_allowed(const struct flag *flag, unsigned where);
