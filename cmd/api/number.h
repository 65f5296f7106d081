// Numbers to and from text, exactly as JavaScript does it.
#pragma once

#include "raster/base/buffer.h"

enum { MAX_FIXED_DIGITS = 100 }; // as in JavaScript

// String(number): the fewest digits that read back the same.
void number_write(struct buffer *out, double number);
// number.toFixed(digits), for 0 to MAX_FIXED_DIGITS.
void number_write_fixed(struct buffer *out, double number, int digits);

// parseFloat(): reads the decimal number that `text` starts with, and gives where it ends. If there
// is none, that is `text` itself and the number is NaN.
const char *number_read_decimal(const char *text, double *number);
// Number(): the whole text, which may also be hexadecimal and have spaces around it, or else NaN.
double number_from_text(const char *text);

// JavaScript's **, in which 1 to an endless or unknown power is NaN.
double number_power(double base, double exponent);
