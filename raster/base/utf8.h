// Reading and writing the characters of UTF-8 text.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_BYTES = 4, UTF8_REPLACEMENT = 0xfffd };

// Decodes the character at *cursor, which is before `end`, and steps past it. A malformed byte
// gives UTF8_REPLACEMENT and is stepped past alone.
uint32_t utf8_next(const char **cursor, const char *end);

// Returns how many bytes it wrote.
int utf8_encode(uint32_t character, char bytes[UTF8_MAX_BYTES]);

bool utf8_is_valid(const char *text, size_t length);
// A copy with UTF8_REPLACEMENT for each malformed byte. The caller frees it.
char *utf8_repaired(const char *text);
size_t utf8_count(const char *text, size_t length);

// The address `count` characters on, or that of the terminating zero if it comes first.
const char *utf8_skip(const char *text, size_t count);
