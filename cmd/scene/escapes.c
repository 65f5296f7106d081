#include "cmd/scene/escapes.h"

#include <ctype.h>
#include <string.h>

enum {
    HIGH_SURROGATES = 0xd800,
    LOW_SURROGATES = 0xdc00,
    SURROGATE_COUNT = 0x400,
    PAIRED_CHARACTERS = 0x10000,
    LAST_CHARACTER = 0x10ffff,
};

// Reads from `fewest` to `most` digits; -1 if there are too few.
static long read_hexadecimal(const char **cursor, int fewest, int most) {
    long number = 0;
    int count = 0;
    for (; count < most && isxdigit((unsigned char)**cursor); count++) {
        const int digit = tolower((unsigned char)*(*cursor)++);
        number = 16 * number + (isdigit(digit) ? digit - '0' : digit - 'a' + 10);
    }
    return count < fewest ? -1 : number;
}

static bool is_among(long code, long surrogates) {
    return code >= surrogates && code < surrogates + SURROGATE_COUNT;
}

// What follows "\u": {1F600}, 00e9, or the two halves of D83D\uDE00.
static long read_unicode(const char **cursor) {
    if (**cursor == '{') {
        ++*cursor;
        const long code = read_hexadecimal(cursor, 1, 6);
        return **cursor == '}' && code <= LAST_CHARACTER ? (++*cursor, code) : -1;
    }
    const long high = read_hexadecimal(cursor, 4, 4);
    if (!is_among(high, HIGH_SURROGATES) || strncmp(*cursor, "\\u", 2) != 0)
        return high;
    const char *after = *cursor + 2;
    const long low = read_hexadecimal(&after, 4, 4);
    if (!is_among(low, LOW_SURROGATES))
        return high;
    *cursor = after;
    return PAIRED_CHARACTERS + (high - HIGH_SURROGATES) * SURROGATE_COUNT + (low - LOW_SURROGATES);
}

int escape_next(const char **cursor, char bytes[UTF8_MAX_BYTES]) {
    static const char LETTERS[] = "bfnrtv0", MEANINGS[] = "\b\f\n\r\t\v\0";
    bytes[0] = *(*cursor)++;
    if (bytes[0] != '\\')
        return 1;
    if (!**cursor)
        return -1;
    const char letter = *(*cursor)++;
    if (letter == 'x' || letter == 'u') {
        const long code = letter == 'x' ? read_hexadecimal(cursor, 2, 2) : read_unicode(cursor);
        const bool is_half = is_among(code, HIGH_SURROGATES) || is_among(code, LOW_SURROGATES);
        return code < 0 ? -1 : utf8_encode(is_half ? UTF8_REPLACEMENT : (uint32_t)code, bytes);
    }
    const char *known = strchr(LETTERS, letter);
    bytes[0] = *(known ? &MEANINGS[known - LETTERS] : &letter);
    return letter != '\n';
}

const char *escape_find_offset(const char *literal, size_t offset) {
    char bytes[UTF8_MAX_BYTES];
    for (size_t passed = 0; passed < offset && *literal;)
        passed += (size_t)escape_next(&literal, bytes);
    return literal;
}
