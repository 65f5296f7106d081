// The backslash escapes of quoted text, which are JavaScript's.
#pragma once

#include <stddef.h>

#include "raster/base/utf8.h"

// Decodes the character or the escape at *cursor, and steps past it. Returns how many bytes it
// stands for (none, for an escaped line end), or -1 for a malformed escape.
int escape_next(const char **cursor, char bytes[UTF8_MAX_BYTES]);

// Where byte `offset` of a text's value is written, given where its first character is.
const char *escape_find_offset(const char *literal, size_t offset);
