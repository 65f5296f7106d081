// Words and numbers from the lines of a text model file, read several times as fast as by strtod().
#pragma once

#include <string.h>

#include <cglm/types-struct.h>

#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct scanner {
    const char *path;
    const char *text; // ends with a zero
    const char *at;
    struct error *error;

    // Survey data lies millions of units from its origin, where a float loses the detail. With
    // `is_relative`, positions are measured from the first one.
    bool is_relative, has_origin;
    double origin[3];
};

struct word {
    const char *text;
    size_t length; // 0 at the end of a line
};

// Decodes `content` in place, however an editor saved it, and starts at its beginning.
bool scanner_start(struct scanner *scanner, const char *path, struct buffer *content,
                   struct error *error);

static inline bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// Whether a word or number may end before this character.
static inline bool is_separator(char character) {
    return (unsigned char)character <= ' ' || character == '\\' || character == '#';
}

// Steps over a backslash that continues the line, if that is what lies here.
bool scanner_skip_continuation(struct scanner *scanner);

// Steps over blanks, and tells whether the line has more before its end or a comment.
static inline bool scanner_has_more(struct scanner *scanner) {
    do {
        while ((unsigned char)*scanner->at <= ' ' && *scanner->at && *scanner->at != '\n')
            scanner->at++;
    } while (*scanner->at == '\\' && scanner_skip_continuation(scanner));
    return *scanner->at && *scanner->at != '\n' && *scanner->at != '#';
}

static inline struct word scanner_word(struct scanner *scanner) {
    const bool has_more = scanner_has_more(scanner);
    const char *first = scanner->at;
    while (has_more && (unsigned char)*scanner->at > ' ')
        scanner->at++;
    return (struct word){ first, (size_t)(scanner->at - first) };
}

// `name` is in lower case; the word may be in any.
static inline bool word_is(struct word word, const char *name) {
    if (word.length != strlen(name))
        return false;
    for (size_t i = 0; i < word.length; i++)
        if ((word.text[i] | 0x20) != (name[i] | 0x20))
            return false;
    return true;
}

// False at the end of the text.
static inline bool scanner_next_line(struct scanner *scanner) {
    if (*scanner->at != '\n')
        scanner->at = strchrnul(scanner->at, '\n');
    return *scanner->at && *++scanner->at;
}

// Steps to the next word, on whatever line that is.
static inline void scanner_skip_empty_lines(struct scanner *scanner) {
    while (!scanner_has_more(scanner) && scanner_next_line(scanner))
        continue;
}

// The rest of the line as a name, without blanks or quotes around it. The caller frees it.
char *scanner_name(struct scanner *scanner);

// Reads a number after any spaces, and moves the cursor past it. Gives false, and stays, unless a
// separator follows. The result is finite, and fits in a float.
bool parse_number(const char **cursor, double *number);

// The same for the next word of the line.
bool scanner_number(struct scanner *scanner, double *number);
// Reads up to `max_count` numbers from the line, stopping at any other word. Gives how many.
int scanner_numbers(struct scanner *scanner, float *numbers, int max_count);

// Three coordinates, within MAX_COORDINATE.
bool scanner_position(struct scanner *scanner, vec3s *position);
// Reads a normal, as a unit vector. Gives zero for what exporters write for a degenerate face.
vec3s scanner_normal(struct scanner *scanner);

// Whether only blanks and line ends are left.
bool scanner_is_finished(const struct scanner *scanner);

// Fails here with "expected WANTED", or with "cut off" at the end of the text.
bool scanner_expected(struct scanner *scanner, const char *wanted);
// Adds the scanner's line and column to the error that is already set, and returns false.
bool scanner_place_error(const struct scanner *scanner);
