#include "render/font/css_scanner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/utf8.h"

static const char SPACES[] = " \t\n\r\f";
static const char DIGITS[] = "0123456789";

static const char *skip_space(const char *at) {
    for (at += strspn(at, SPACES); at[0] == '/' && at[1] == '*'; at += strspn(at, SPACES)) {
        const char *end = strstr(at + 2, "*/");
        at = end ? end + 2 : at + strlen(at);
    }
    return at;
}

bool css_scan_end(const char **cursor) {
    return *skip_space(*cursor) == '\0';
}

bool css_scan_symbol(const char **cursor, char symbol) {
    const char *at = skip_space(*cursor);
    if (*at != symbol)
        return false;
    *cursor = at + 1;
    return true;
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_name_start(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (uint8_t)c >= 0x80;
}

static bool is_name_part(char c) {
    return is_name_start(c) || is_digit(c) || c == '-';
}

static bool is_escape(const char *at) {
    return at[0] == '\\' && at[1] != '\0' && at[1] != '\n';
}

static bool starts_identifier(const char *at) {
    if (at[0] == '-' && at[1] == '-')
        return true;
    at += at[0] == '-';
    return is_name_start(*at) || is_escape(at);
}

bool css_is_identifier(const char *text) {
    const char *end = text;
    while (is_name_part(*end))
        end++;
    return *end == '\0' && starts_identifier(text);
}

// Appends the byte or the escape at `at` to `value`, if it fits. Returns what follows it.
static const char *copy_character(const char *at, char *value, size_t capacity, size_t *length) {
    char bytes[UTF8_MAX_BYTES] = { *at };
    size_t count = 1;
    if (is_escape(at++)) {
        char hex[7] = { 0 };
        size_t digits = 0;
        while (digits < 6 && at[digits] && strchr("0123456789abcdefABCDEF", at[digits]))
            digits++;
        if (digits) {
            const uint32_t code = (uint32_t)strtoul(memcpy(hex, at, digits), NULL, 16);
            const bool is_valid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
            count = (size_t)utf8_encode(is_valid ? code : UTF8_REPLACEMENT, bytes);
            at += digits + (at[digits] && strchr(SPACES, at[digits]));
        } else {
            bytes[0] = *at++;
        }
    }
    if (*length + count < capacity) {
        memcpy(value + *length, bytes, count);
        *length += count;
    }
    return at;
}

bool css_scan_identifier(const char **cursor, char *value, size_t capacity) {
    const char *at = skip_space(*cursor);
    if (!starts_identifier(at))
        return false;
    size_t length = 0;
    while (is_name_part(*at) || is_escape(at))
        at = copy_character(at, value, capacity, &length);
    value[length] = '\0';
    *cursor = at;
    return true;
}

bool css_scan_keyword(const char **cursor, const char *keyword) {
    const char *at = *cursor;
    char word[32];
    if (!css_scan_identifier(&at, word, sizeof word) || strcasecmp(word, keyword) != 0)
        return false;
    *cursor = at;
    return true;
}

bool css_scan_string(const char **cursor, char *value, size_t capacity) {
    const char *at = skip_space(*cursor);
    const char quote = *at++;
    if (quote != '"' && quote != '\'')
        return false;
    size_t length = 0;
    // CSS closes a string at the end of the text.
    while (*at && *at != quote) {
        if (*at == '\n')
            return false;
        if (*at == '\\' && !is_escape(at))
            at += at[1] ? 2 : 1;
        else
            at = copy_character(at, value, capacity, &length);
    }
    value[length] = '\0';
    *cursor = *at ? at + 1 : at;
    return true;
}

// The length of the CSS number at `at`, or 0. strtod() alone would also take hex, inf and nan.
static size_t number_length(const char *at) {
    const char *digits = at + (*at == '+' || *at == '-');
    const char *end = digits + strspn(digits, DIGITS);
    if (end[0] == '.' && is_digit(end[1]))
        end += 1 + strspn(end + 1, DIGITS);
    if (end == digits)
        return 0;
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
        if (is_digit(*exponent))
            end = exponent + strspn(exponent, DIGITS);
    }
    return (size_t)(end - at);
}

bool css_scan_dimension(const char **cursor, struct css_dimension *dimension) {
    const char *at = skip_space(*cursor);
    const size_t length = number_length(at);
    char number[64] = { 0 };
    if (length == 0 || length >= sizeof number)
        return false;
    // The clamp keeps later products finite.
    const double value = fmax(-1e30, fmin(strtod(memcpy(number, at, length), NULL), 1e30));
    *dimension = (struct css_dimension){ .value = value };
    at += length;
    if (*at == '%')
        dimension->unit[0] = *at++;
    else if (starts_identifier(at))
        css_scan_identifier(&at, dimension->unit, sizeof dimension->unit);
    *cursor = at;
    return true;
}
