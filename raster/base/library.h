// Shared libraries that are opened only when a job needs them, to keep every other start quick.
#pragma once

#include <stddef.h>

#include "raster/base/error.h"

// For a struct of function pointers, each with the name and type of the library's own function.
#define LIBRARY_POINTER(name) __typeof__ (&(name))(name);

struct library_symbol {
    const char *name;
    void *pointer; // the address of the function pointer to set
};

struct library {
    const char *file;    // as "libassimp.so.5"
    const char *package; // Debian's name for it, for the message
    const struct library_symbol *symbols;
    size_t symbol_count;
};

// Sets all the pointers, which start as null, unless an earlier call has. Any thread may call it.
// The library stays open for the life of the process.
bool library_load(const struct library *library, struct error *error);
