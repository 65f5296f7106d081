#include "raster/paint/text_scanner.h"

#include <float.h>
#include <math.h>
#include <string.h>

static char peek(const struct text_scanner *scanner, int ahead) {
    return scanner->end - scanner->at > ahead ? scanner->at[ahead] : '\0';
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_letter(char c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

static bool take(struct text_scanner *scanner, char wanted) {
    const bool is_next = peek(scanner, 0) == wanted;
    scanner->at += is_next;
    return is_next;
}

bool scan_is_at_end(struct text_scanner *scanner) {
    while (scanner->at < scanner->end) {
        const char c = *scanner->at;
        if (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f') {
            scanner->at++;
        } else if (c == '/' && peek(scanner, 1) == '*') {
            const char *body = scanner->at + 2;
            const char *close = memmem(body, (size_t)(scanner->end - body), "*/", 2);
            scanner->at = close ? close + 2 : scanner->end;
        } else {
            return false;
        }
    }
    return true;
}

bool scan_character(struct text_scanner *scanner, char wanted) {
    return !scan_is_at_end(scanner) && take(scanner, wanted);
}

bool scan_opening_bracket(struct text_scanner *scanner) {
    return take(scanner, '(');
}

bool scan_closing_bracket(struct text_scanner *scanner) {
    return scan_is_at_end(scanner) || take(scanner, ')');
}

static bool take_name(struct text_scanner *scanner, char name[SCANNED_NAME_BYTES]) {
    if (!is_letter(peek(scanner, 0)))
        return false;
    for (int length = 0; length < SCANNED_NAME_BYTES; length++) {
        const char c = peek(scanner, length);
        if (!is_letter(c) && !is_digit(c) && c != '-') {
            name[length] = '\0';
            scanner->at += length;
            return true;
        }
        name[length] = (char)(c | 32);
    }
    return false;
}

bool scan_name(struct text_scanner *scanner, char name[SCANNED_NAME_BYTES]) {
    return !scan_is_at_end(scanner) && take_name(scanner, name);
}

static double take_sign(struct text_scanner *scanner) {
    return take(scanner, '+') || !take(scanner, '-') ? 1 : -1;
}

// Appends digits to `value` while it has room, and returns how many there was no room for.
static int take_digits(struct text_scanner *scanner, double *value) {
    int dropped = 0;
    for (; is_digit(peek(scanner, 0)); scanner->at++) {
        if (*value < 1e17)
            *value = *value * 10 + (*scanner->at - '0');
        else
            dropped++;
    }
    return dropped;
}

// strtod() would need a terminated text, and takes hex, "inf" and the locale's decimal point.
bool scan_number(struct text_scanner *scanner, double *number) {
    scan_is_at_end(scanner);
    struct text_scanner rest = *scanner;
    const double sign = take_sign(&rest);
    if (!is_digit(peek(&rest, peek(&rest, 0) == '.')))
        return false;
    double digits = 0, exponent = take_digits(&rest, &digits);
    if (peek(&rest, 0) == '.' && is_digit(peek(&rest, 1))) {
        const char *fraction = ++rest.at;
        exponent += take_digits(&rest, &digits);
        exponent -= (double)(rest.at - fraction);
    }
    *scanner = rest;
    if (take(&rest, 'e') || take(&rest, 'E')) {
        const double exponent_sign = take_sign(&rest);
        if (is_digit(peek(&rest, 0))) {
            double written = 0;
            take_digits(&rest, &written);
            exponent += exponent_sign * written;
            *scanner = rest;
        }
    }
    const double power = pow(10, fmin(fabs(exponent), DBL_MAX_10_EXP));
    *number = sign * fmin(exponent < 0 ? digits / power : digits * power, FLT_MAX);
    return true;
}

bool scan_quantity(struct text_scanner *scanner, struct css_quantity *quantity) {
    if (!scan_number(scanner, &quantity->value))
        return false;
    if (take(scanner, '%'))
        memcpy(quantity->unit, "%", 2);
    else if (!take_name(scanner, quantity->unit))
        quantity->unit[0] = '\0';
    return true;
}

bool css_quantity_degrees(const struct css_quantity *quantity, double *degrees) {
    static const struct {
        const char *name;
        double degrees;
    } units[] = { { "deg", 1 }, { "grad", 0.9 }, { "rad", 180 / M_PI }, { "turn", 360 } };
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strcmp(quantity->unit, units[i].name) == 0) {
            *degrees = quantity->value * units[i].degrees;
            return true;
        }
    }
    return false;
}
