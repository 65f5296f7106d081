#include "render/models/scanner.h"

#include <float.h>
#include <math.h>

#include "raster/base/encoding.h"
#include "render/geometry/normals.h"

enum { MAX_QUOTED_BYTES = 40, MAX_EXPONENT = 9999 };

static const uint64_t MAX_MANTISSA =
    100000000000000000; // digits past these cannot show in a double

bool scanner_start(struct scanner *scanner, const char *path, struct buffer *content,
                   struct error *error) {
    if (!text_decode(content, path, error))
        return false;
    text_plain_spaces(content);
    *scanner = (struct scanner){ path, content->data, content->data, .error = error };
    return true;
}

bool scanner_skip_continuation(struct scanner *scanner) {
    const char *end = scanner->at + 1 + strspn(scanner->at + 1, " \t");
    if (*end != '\n')
        return false;
    scanner->at = end + 1;
    return true;
}

char *scanner_name(struct scanner *scanner) {
    scanner_has_more(scanner);
    const char *first = scanner->at, *end = strchrnul(first, '\n');
    scanner->at = end;
    const char *comment = memmem(first, (size_t)(end - first), " # ", 3);
    if (comment)
        end = comment;
    while (end > first && (unsigned char)end[-1] <= ' ')
        end--;
    const bool is_quoted = end - first >= 2 && *first == '"' && end[-1] == '"';
    return string_format("%.*s", (int)(end - first) - 2 * is_quoted, first + is_quoted);
}

static double times_power_of_ten(double value, long exponent) {
    static const double powers[] = { 1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                     1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                     1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };
    if (labs(exponent) >= (long)COUNT_OF(powers))
        return value ? value * pow(10, (double)exponent) : 0;
    return exponent < 0 ? value / powers[-exponent] : value * powers[exponent];
}

// Reads an exponent such as "e-5", or Fortran's "D-5", if there is one.
static long read_exponent(const char **cursor) {
    const char *at = *cursor;
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D')
        return 0;
    const bool is_negative = *++at == '-';
    at += is_negative || *at == '+';
    long exponent = 0;
    for (; is_digit(*at); *cursor = ++at)
        if (exponent < MAX_EXPONENT)
            exponent = exponent * 10 + (*at - '0');
    return is_negative ? -exponent : exponent;
}

// Takes a decimal comma too, which exporters write when run in such a locale.
bool parse_number(const char **cursor, double *number) {
    const char *at = *cursor;
    while (*at == ' ')
        at++;
    const bool is_negative = *at == '-';
    at += is_negative || *at == '+';
    if (!is_digit(at[*at == '.']))
        return false;
    uint64_t mantissa = 0;
    long exponent = 0;
    for (; is_digit(*at); at++) {
        if (mantissa < MAX_MANTISSA)
            mantissa = mantissa * 10 + (uint64_t)(*at - '0');
        else
            exponent++;
    }
    if (*at == '.' || *at == ',') {
        for (at++; is_digit(*at); at++) {
            if (mantissa < MAX_MANTISSA) {
                mantissa = mantissa * 10 + (uint64_t)(*at - '0');
                exponent--;
            }
        }
    }
    exponent += read_exponent(&at);
    if (!is_separator(*at))
        return false;
    const double size = times_power_of_ten((double)mantissa, exponent);
    *number = (is_negative ? -1 : 1) * (size < FLT_MAX / 2 ? size : FLT_MAX / 2);
    *cursor = at;
    return true;
}

bool scanner_number(struct scanner *scanner, double *number) {
    scanner_has_more(scanner);
    return parse_number(&scanner->at, number);
}

int scanner_numbers(struct scanner *scanner, float *numbers, int max_count) {
    int count = 0;
    for (double number; count < max_count && scanner_number(scanner, &number);)
        numbers[count++] = (float)number;
    return count;
}

bool scanner_position(struct scanner *scanner, vec3s *position) {
    const char *first = scanner->at;
    for (int axis = 0; axis < 3; axis++) {
        double number;
        if (!scanner_number(scanner, &number))
            return scanner_expected(scanner, "a coordinate");
        if (scanner->is_relative && !scanner->has_origin)
            scanner->origin[axis] = number;
        position->raw[axis] = (float)(number - scanner->origin[axis]);
    }
    scanner->has_origin = true;
    if (position_check(*position, scanner->error))
        return true;
    scanner->at = first;
    scanner_has_more(scanner);
    return scanner_place_error(scanner);
}

vec3s scanner_normal(struct scanner *scanner) {
    vec3s normal;
    return scanner_numbers(scanner, normal.raw, 3) == 3 ? unit_or_zero(normal) : (vec3s){ 0 };
}

bool scanner_is_finished(const struct scanner *scanner) {
    return !scanner->at[strspn(scanner->at, " \t\n")];
}

bool scanner_expected(struct scanner *scanner, const char *wanted) {
    struct scanner ahead = *scanner;
    const struct word found = scanner_word(&ahead);
    scanner->at = found.text;
    if (!*ahead.at || scanner_is_finished(scanner))
        error_set(scanner->error, ERROR_INPUT, "the file is cut off: expected %s", wanted);
    else if (!found.length)
        error_set(scanner->error, ERROR_INPUT, "expected %s before the end of the line", wanted);
    else
        error_set(scanner->error, ERROR_INPUT, "expected %s, not '%.*s'", wanted,
                  found.length < MAX_QUOTED_BYTES ? (int)found.length : MAX_QUOTED_BYTES,
                  found.text);
    return scanner_place_error(scanner);
}

bool scanner_place_error(const struct scanner *scanner) {
    const char *at = scanner->at;
    while (!*scanner->at && at > scanner->text && at[-1] == '\n')
        at--; // point at the end of the last line, not at an empty one after it
    scanner->error->place =
        place_in_text(scanner->path, scanner->text, at, (int)strcspn(at, " \t\n"));
    return false;
}
