// Reads the numbers and names that CSS values and SVG path data are made of.
#pragma once

#include <stdbool.h>

// A function that does not find what it is asked for takes nothing but white space.
struct text_scanner {
    const char *at, *end;
};

enum { SCANNED_NAME_BYTES = 32 }; // longer than any name that CSS gives a colour or a unit

// A number and what follows it with no space: "", "%" or a unit's name in lower case.
struct css_quantity {
    double value;
    char unit[SCANNED_NAME_BYTES];
};

// Skips white space and comments, and tells whether the text has ended.
bool scan_is_at_end(struct text_scanner *scanner);

// These first skip white space and comments.
bool scan_character(struct text_scanner *scanner, char wanted);
bool scan_name(struct text_scanner *scanner, char name[SCANNED_NAME_BYTES]); // in lower case
bool scan_number(struct text_scanner *scanner, double *number);              // always finite
bool scan_quantity(struct text_scanner *scanner, struct css_quantity *quantity);
// As in CSS, the end of the text closes any bracket.
bool scan_closing_bracket(struct text_scanner *scanner);

// Takes an opening bracket only if it comes at once, as it must after a function's name.
bool scan_opening_bracket(struct text_scanner *scanner);

// False unless its unit is an angle's.
bool css_quantity_degrees(const struct css_quantity *quantity, double *degrees);
