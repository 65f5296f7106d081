#include "cmd/api/number.h"
#include "raster/base/words.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789", SPACES[] = " \t\n\v\f\r";
static const char ZEROS[] = "000000000000000000000";
enum { MAX_PLAIN_DIGITS = 21, MAX_LEADING_ZEROS = 5 }; // past these comes an exponent

// The number is 0.DIGITS times ten to the power of `point`.
struct decimal {
    char digits[DBL_DECIMAL_DIG + 1];
    int count, point;
};

static struct decimal shortest_decimal(double positive) {
    char text[32];
    int count = positive < DBL_MIN ? 0 : DBL_DIG - 1;
    do
        snprintf(text, sizeof text, "%#.*e", count++, positive);
    while (count < DBL_DECIMAL_DIG && strtod(text, NULL) != positive);

    struct decimal decimal = { { text[0] }, count, (int)strtol(text + count + 2, NULL, 10) + 1 };
    memcpy(decimal.digits + 1, text + 2, (size_t)count - 1);
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0')
        decimal.digits[--decimal.count] = '\0';
    return decimal;
}

static void write_decimal(struct buffer *out, struct decimal decimal) {
    const char *digits = decimal.digits;
    const int point = decimal.point;
    if (point > MAX_PLAIN_DIGITS || point < -MAX_LEADING_ZEROS)
        buffer_format(out, "%c%s%se%+d", digits[0], digits[1] ? "." : "", digits + 1, point - 1);
    else if (point >= decimal.count)
        buffer_format(out, "%s%.*s", digits, point - decimal.count, ZEROS);
    else if (point > 0)
        buffer_format(out, "%.*s.%s", point, digits, digits + point);
    else
        buffer_format(out, "0.%.*s%s", -point, ZEROS, digits);
}

void number_write(struct buffer *out, double number) {
    if (number < 0)
        buffer_add_text(out, "-");
    if (isfinite(number))
        write_decimal(out, shortest_decimal(fabs(number)));
    else
        buffer_add_text(out, isnan(number) ? "NaN" : "Infinity");
}

void number_write_fixed(struct buffer *out, double number, int digits) {
    double size = fabs(number);
    if (!(size < 1e21)) {
        number_write(out, number);
        return;
    }
    // printf() takes an exact half to the even digit, and JavaScript takes it up.
    if (fmod(ldexp(size, digits + 1), 2) == 1)
        size = nextafter(size, INFINITY);
    buffer_format(out, "%s%.*f", number < 0 ? "-" : "", digits, size);
}

const char *number_read_decimal(const char *text, double *number) {
    const char *body = text + (*text == '+' || *text == '-');
    const double sign = *text == '-' ? -1 : 1;
    if (has_prefix(body, "Infinity")) {
        *number = sign * INFINITY;
        return body + strlen("Infinity");
    }
    if (strspn(body + (*body == '.'), DIGITS) == 0) {
        *number = NAN;
        return text;
    }
    if (body[0] == '0' && (body[1] == 'x' || body[1] == 'X')) { // strtod() would read on
        *number = sign * 0;
        return body + 1;
    }
    char *end = NULL;
    *number = strtod(text, &end);
    return end;
}

double number_from_text(const char *text) {
    text += strspn(text, SPACES);
    if (!*text)
        return 0;
    double number = 0;
    const char *end = number_read_decimal(text, &number);
    if (end == text + 1 && *text == '0' && (*end == 'x' || *end == 'X')) {
        const size_t count = strspn(end + 1, "0123456789abcdefABCDEF");
        number = count ? strtod(text, NULL) : NAN;
        end += 1 + count;
    }
    return end[strspn(end, SPACES)] ? NAN : number;
}

double number_power(double base, double exponent) {
    if (exponent == 2)
        return base * base;
    return fabs(base) == 1 && !isfinite(exponent) ? NAN : pow(base, exponent);
}
