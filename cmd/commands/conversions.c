// Between numbers, truths and texts. Each command also takes a list, and converts every item.
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cmd/api/number.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/lists.h"
#include "cmd/commands/subjects.h"
#include "raster/base/utf8.h"

enum { MAX_PADDING = 1000 };

enum conversion {
    TO_TEXT,
    TO_FLOAT,
    TO_INT,
    TO_BOOLEAN,
    TO_BYTE,
    TO_CHAR,
    FROM_CHAR,
    TO_HEX,
    FROM_HEX,
    PLAIN,
    WITH_PLUS,
    WITH_SPACE,
    WITH_COMMAS
};

static bool give_as_text(struct call *call, struct value value) {
    struct buffer text = { 0 };
    value_write(&text, value);
    return call_give_buffer(call, &text);
}

bool run_to_text(struct call *call) {
    return give_as_text(call, call->self);
}

// JavaScript's parseInt().
static double parse_integer(const char *text, int radix) {
    char *end = NULL;
    const double number = (double)strtoll(text, &end, radix);
    return end == text ? NAN : number;
}

static bool read_integer(const struct call *call, double *number) {
    int radix = 10;
    if (!call_is(call, 0, VALUE_TEXT)) {
        if (!call_number(call, 0, number))
            return false;
        *number = isnan(*number) ? 0 : trunc(*number) + 0;
        return true;
    }
    if (!call_int(call, 1, &radix))
        return false;
    if (radix < 2 || radix > 36)
        return call_wrong(call, 1, "2 to 36");
    *number = parse_integer(call->arguments[0].text->bytes, radix);
    return true;
}

static bool give_float(struct call *call) {
    double number = 0;
    if (call_is(call, 0, VALUE_TEXT)) {
        const char *text = call->arguments[0].text->bytes;
        number_read_decimal(text + strspn(text, " \t\r\n"), &number);
    } else if (!call_number(call, 0, &number)) {
        return false;
    }
    return call_give_number(call, number);
}

static bool give_boolean(struct call *call) {
    const struct value value = call->arguments[0];
    return call_give(call, value_truth(value.kind == VALUE_TEXT
                                           ? strcasecmp(value.text->bytes, "true") == 0
                                           : value_is_true(value)));
}

static bool give_character(struct call *call, double code) {
    char bytes[UTF8_MAX_BYTES];
    if (!(code >= 0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff))
        return call_wrong(call, 0, "the number of a Unicode character");
    return call_give_text(call, bytes, (size_t)utf8_encode((uint32_t)code, bytes));
}

static bool give_code(struct call *call, const char *text) {
    if (!*text)
        return call_wrong(call, 0, "a character");
    return call_give_number(call, utf8_next(&text, text + strnlen(text, UTF8_MAX_BYTES)));
}

static bool read_padding(const struct call *call, int index, int most, int *count) {
    return call_int(call, index, count) &&
           (*count <= most ||
            call_wrong(call, index, most == MAX_PADDING ? "at most 1000" : "at most 100"));
}

static bool give_hexadecimal(struct call *call, double number) {
    int digits = 8;
    if (!read_padding(call, 1, MAX_PADDING, &digits))
        return false;
    struct buffer text = { 0 };
    buffer_format(&text, "%0*X", digits > 8 ? digits : 8, seed_from_number(number));
    const size_t kept = digits > 0 ? (size_t)digits : 0;
    const bool is_given = call_give_text(call, text.data + text.length - kept, kept);
    buffer_free(&text);
    return is_given;
}

// nf(), nfp() and nfs(): at least `left` digits before the point, and `right` after it.
static bool give_padded(struct call *call, double number, const char *positive_sign) {
    int left = 0, right = -1;
    if (!read_padding(call, 1, MAX_PADDING, &left) ||
        !read_padding(call, 2, MAX_FIXED_DIGITS, &right))
        return false;
    struct buffer digits = { 0 }, text = { 0 };
    if (right < 0)
        number_write(&digits, fabs(number));
    else
        number_write_fixed(&digits, fabs(number), right);
    buffer_add_text(&text, number < 0 ? "-" : positive_sign);
    for (int count = (int)strcspn(digits.data, "."); count < left; count++)
        buffer_add_text(&text, "0");
    buffer_add_text(&text, digits.data);
    buffer_free(&digits);
    return call_give_buffer(call, &text);
}

// nfc(), which cuts decimals off where nf() rounds.
static bool give_with_commas(struct call *call, double number) {
    int right = -1;
    if (!read_padding(call, 1, MAX_FIXED_DIGITS, &right))
        return false;
    struct buffer digits = { 0 }, text = { 0 };
    number_write(&digits, fabs(number));
    buffer_add_text(&text, number < 0 ? "-" : "");
    const size_t whole = strspn(digits.data, "0123456789");
    for (size_t i = 0; i < whole; i++)
        buffer_format(&text, "%s%c", i > 0 && (whole - i) % 3 == 0 ? "," : "", digits.data[i]);
    const char *rest = digits.data + whole;
    if (right < 0 || strpbrk(rest, "eIN")) { // an exponent, Infinity or NaN
        buffer_add_text(&text, rest);
    } else {
        rest += *rest == '.';
        for (int i = 0; i < right; i++)
            buffer_format(&text, "%s%c", i == 0 ? "." : "", *rest ? *rest++ : '0');
    }
    buffer_free(&digits);
    return call_give_buffer(call, &text);
}

// The digits of a text count as its number, as in p5.js.
static bool read_formatted(const struct call *call, double *number) {
    if (call_is(call, 0, VALUE_TEXT))
        *number = number_from_text(call->arguments[0].text->bytes);
    return (call_is(call, 0, VALUE_TEXT) && !isnan(*number)) || call_number(call, 0, number);
}

static bool convert_one(struct call *call) {
    const char *text = "";
    double n = 0;
    switch ((enum conversion)call->command->variant) {
    case TO_TEXT: return give_as_text(call, call->arguments[0]);
    case TO_FLOAT: return give_float(call);
    case TO_INT: return read_integer(call, &n) && call_give_number(call, n);
    case TO_BOOLEAN: return give_boolean(call);
    case TO_BYTE:
        return read_integer(call, &n) && call_give_number(call, (int8_t)seed_from_number(n));
    case TO_CHAR: return read_integer(call, &n) && give_character(call, n);
    case FROM_CHAR: return call_text(call, 0, &text) && give_code(call, text);
    case TO_HEX: return call_number(call, 0, &n) && give_hexadecimal(call, n);
    case FROM_HEX:
        return call_text(call, 0, &text) && call_give_number(call, parse_integer(text, 16));
    case PLAIN: return read_formatted(call, &n) && give_padded(call, n, "");
    case WITH_PLUS: return read_formatted(call, &n) && give_padded(call, n, n > 0 ? "+" : "");
    case WITH_SPACE: return read_formatted(call, &n) && give_padded(call, n, " ");
    case WITH_COMMAS: return read_formatted(call, &n) && give_with_commas(call, n);
    }
    return true;
}

static bool run_convert(struct call *call) {
    return call_for_each_item(call, convert_one);
}

static bool run_to_fixed(struct call *call) {
    int digits = 0;
    if (!read_padding(call, 0, MAX_FIXED_DIGITS, &digits))
        return false;
    struct buffer text = { 0 };
    number_write_fixed(&text, call->self.number, digits > 0 ? digits : 0);
    return call_give_buffer(call, &text);
}

static const struct command number_members[] = {
    { "toFixed", "[digits]", "As a text with this many decimals.", .run = run_to_fixed },
    { "toString", "", "As a text.", .run = run_to_text },
    { 0 },
};

const struct object_type number_type = { "a number", .members = number_members };

static const struct command commands[] = {
    { "str", "value",
      "A value as a text. Like all of these, it takes a list too, and converts each item.",
      .run = run_convert, .variant = TO_TEXT },
    { "float", "value", "The number that a text starts with.", .run = run_convert,
      .variant = TO_FLOAT },
    { "int", "value, [radix]", "A whole number, dropping any fraction.", .run = run_convert,
      .variant = TO_INT },
    { "boolean", "value", "True for 'true' and for a number other than 0.", .run = run_convert,
      .variant = TO_BOOLEAN },
    { "byte", "value", "A whole number, wrapped to -128 to 127.", .run = run_convert,
      .variant = TO_BYTE },
    { "char", "code", "The character with this Unicode number.", .run = run_convert,
      .variant = TO_CHAR },
    { "unchar", "character", "A character's Unicode number.", .run = run_convert,
      .variant = FROM_CHAR },
    { "hex", "n, [digits]", "A number in hexadecimal, with 8 digits by default.",
      .run = run_convert, .variant = TO_HEX },
    { "unhex", "text", "Reads a hexadecimal number.", .run = run_convert, .variant = FROM_HEX },
    { "nf", "n, [left], [right]", "A number with so many digits before and after the point.",
      .run = run_convert, .variant = PLAIN },
    { "nfp", "n, [left], [right]", "The same, with a + before a positive number.",
      .run = run_convert, .variant = WITH_PLUS },
    { "nfs", "n, [left], [right]", "The same, with a space in place of the +.", .run = run_convert,
      .variant = WITH_SPACE },
    { "nfc", "n, [right]", "A number with commas between its thousands.", .run = run_convert,
      .variant = WITH_COMMAS },
    { 0 },
};

const struct subject conversions_subject = {
    "Conversions", commands, .types = (const struct object_type *const[]){ &number_type, NULL }
};
