// One row of the table of commands. Lookup, argument checks, suggestions and the manual all read
// it.
#pragma once

#include "cmd/api/value.h"
#include "cmd/base/suggest.h"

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

    // It reads a file. A scene that calls it again from the same place with equal arguments gets
    // the first result back; see `is_cached` in struct call.
    bool is_loader;
    bool needs_webgl; // p5.js refuses it on a 2D canvas
};

// A file's worth of rows: a section of the manual.
struct subject {
    const char *title;
    const struct command *commands;
    const struct object_type *const *types; // all that its commands make; ends with null
    const char *const *words; // constants such as "CENTER", worth their names in lower case;
                              // ends with null
};

// The row of that name in a table, or null.
const struct command *rows_find(const struct command *rows, const char *name);
// Offers the rows that can be used.
void suggestion_offer_rows(struct suggestion *suggestion, const struct command *rows);
