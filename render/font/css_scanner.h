// The CSS tokens that font properties use. Each function skips white space and comments, and then
// either reads its token and returns true, or returns false and leaves the cursor where it was.
#pragma once

#include <stdbool.h>
#include <stddef.h>

bool css_scan_end(const char **cursor);
bool css_scan_symbol(const char **cursor, char symbol);
// Matches a whole identifier, ignoring case.
bool css_scan_keyword(const char **cursor, const char *keyword);

// These two resolve escapes, and truncate the value to fit `capacity` bytes with its terminator.
bool css_scan_identifier(const char **cursor, char *value, size_t capacity);
bool css_scan_string(const char **cursor, char *value, size_t capacity);

struct css_dimension {
    double value;
    char unit[8]; // empty for a plain number, and "%" for a percentage
};

bool css_scan_dimension(const char **cursor, struct css_dimension *dimension);

// Whether `text` can be written as an identifier without escapes.
bool css_is_identifier(const char *text);
