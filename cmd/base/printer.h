// Where a program's print() goes.
#pragma once

#include <stddef.h>

// Receives each line of print(), without its line end. It may hold any character.
struct line_printer {
    void (*print)(struct line_printer *self, const char *text, size_t length);
};
