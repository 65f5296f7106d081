// Interned names. Each symbol holds what its name is bound to.
#pragma once

#include "cmd/api/usage.h"
#include "cmd/api/value.h"

struct symbol {
    struct text name;
    uint32_t hash;

    struct binding *binding;       // the scene's innermost use of the name, while resolving
    const struct command *command; // the built-in one
    struct signature signature;    // of that command
    const struct command *method;  // the first of this name, of any type
    struct signature as_method;    // the argument counts that any method of this name takes
    struct value value;            // of a word, or whatever else the set's owner remembers
};

// A zeroed one is empty.
struct symbols {
    struct arena arena;
    struct symbol **table;
    size_t count, capacity;
};

// Finds the name, or adds it with all else zero.
struct symbol *symbols_add(struct symbols *symbols, const char *name, size_t length);
// Null if it is not there.
struct symbol *symbols_find(const struct symbols *symbols, const char *name);
void symbols_free(struct symbols *symbols);
