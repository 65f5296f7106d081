#include "raster/paint/css_color.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/paint/color_names.h"
#include "raster/paint/color_space.h"
#include "raster/paint/plane.h"

enum { HUE = 0 }; // in place of what 100% stands for

// Which of the older forms with commas a function also has.
enum comma_form { COMMAS_NONE, COMMAS_ONE_UNIT, COMMAS_PERCENTAGES };

struct color_function {
    const char *name;
    void (*to_srgb)(double color[3]);
    double full[3]; // what 100% stands for in each component, or HUE
    enum comma_form comma_form;
};

// The browser keeps such a colour in bytes.
static void srgb_from_bytes(double color[3]) {
    for (int c = 0; c < 3; c++)
        color[c] = round(color[c]) / 255;
}

static const struct color_function functions[] = {
    { "rgb", srgb_from_bytes, { 255, 255, 255 }, COMMAS_ONE_UNIT },
    { "rgba", srgb_from_bytes, { 255, 255, 255 }, COMMAS_ONE_UNIT },
    { "hsl", srgb_from_hsl, { HUE, 100, 100 }, COMMAS_PERCENTAGES },
    { "hsla", srgb_from_hsl, { HUE, 100, 100 }, COMMAS_PERCENTAGES },
    { "hwb", srgb_from_hwb, { HUE, 100, 100 }, COMMAS_NONE },
    { "lab", srgb_from_lab, { 100, 125, 125 }, COMMAS_NONE },
    { "lch", srgb_from_lch, { 100, 150, HUE }, COMMAS_NONE },
    { "oklab", srgb_from_oklab, { 1, 0.4, 0.4 }, COMMAS_NONE },
    { "oklch", srgb_from_oklch, { 1, 0.4, HUE }, COMMAS_NONE },
    { "color", NULL, { 1, 1, 1 }, COMMAS_NONE },
};

enum component_form { FORM_INVALID, FORM_NUMBER, FORM_PERCENTAGE, FORM_NONE };

static enum component_form scan_component(struct text_scanner *scanner, double full,
                                          double *value) {
    struct css_quantity quantity;
    *value = 0;
    if (!scan_quantity(scanner, &quantity))
        return scan_name(scanner, quantity.unit) && strcmp(quantity.unit, "none") == 0
                   ? FORM_NONE
                   : FORM_INVALID;
    *value = quantity.value;
    if (quantity.unit[0] == '\0' || (full == HUE && css_quantity_degrees(&quantity, value)))
        return FORM_NUMBER;
    *value = quantity.value * full / 100;
    return quantity.unit[0] == '%' && full != HUE ? FORM_PERCENTAGE : FORM_INVALID;
}

static bool fits_comma_form(enum comma_form form, const enum component_form forms[4]) {
    if (forms[0] == FORM_NONE || forms[3] == FORM_NONE || forms[1] != forms[2])
        return false;
    return (form == COMMAS_ONE_UNIT && forms[0] == forms[1]) ||
           (form == COMMAS_PERCENTAGES && forms[1] == FORM_PERCENTAGE);
}

static bool scan_components(struct text_scanner *scanner, const struct color_function *function,
                            double values[4]) {
    enum component_form forms[4] = { scan_component(scanner, function->full[0], &values[0]) };
    const bool has_commas = scan_character(scanner, ',');
    forms[1] = scan_component(scanner, function->full[1], &values[1]);
    if (has_commas && !scan_character(scanner, ','))
        return false;
    forms[2] = scan_component(scanner, function->full[2], &values[2]);
    values[3] = 1;
    forms[3] = scan_character(scanner, has_commas ? ',' : '/')
                   ? scan_component(scanner, 1, &values[3])
                   : FORM_NUMBER;
    for (int i = 0; i < 4; i++)
        if (forms[i] == FORM_INVALID)
            return false;
    return (!has_commas || fits_comma_form(function->comma_form, forms)) &&
           scan_closing_bracket(scanner);
}

static bool scan_function(struct text_scanner *scanner, const char *name, struct rgba *color) {
    const struct color_function *function = functions;
    while (strcmp(name, function->name) != 0)
        if (++function == functions + COUNT_OF(functions))
            return false;
    char space[SCANNED_NAME_BYTES];
    double values[4];
    if ((!function->to_srgb && !scan_name(scanner, space)) ||
        !scan_components(scanner, function, values))
        return false;
    if (function->to_srgb)
        function->to_srgb(values);
    else if (!srgb_from_named_space(values, space))
        return false;
    *color = (struct rgba){ confined(values[0], 0, 1), confined(values[1], 0, 1),
                            confined(values[2], 0, 1), confined(values[3], 0, 1) };
    return true;
}

static bool scan_hex(struct text_scanner *scanner, struct rgba *color) {
    uint32_t whole = 0, doubled = 0;
    int count = 0;
    for (; scanner->at < scanner->end && isalnum((unsigned char)*scanner->at); scanner->at++) {
        const char c = *scanner->at;
        if (!isxdigit((unsigned char)c) || ++count > 8)
            return false;
        const uint32_t digit = (uint32_t)(c <= '9' ? c - '0' : (c | 32) - 'a' + 10);
        whole = whole << 4 | digit;
        doubled = doubled << 8 | digit * 17;
    }
    const uint32_t hex = count <= 4 ? doubled : whole;
    *color = rgba_from_hex(count % 3 == 0 ? hex << 8 | 255 : hex);
    return count == 3 || count == 4 || count == 6 || count == 8;
}

static int compare_with_name(const void *name, const void *named) {
    return strcmp(name, ((const struct css_named_color *)named)->name);
}

static bool find_named(const char *name, struct rgba *color) {
    const struct css_named_color *found =
        bsearch(strcmp(name, "currentcolor") == 0 ? "black" : name, css_named_colors,
                css_named_color_count, sizeof *found, compare_with_name);
    if (found)
        *color = rgba_from_hex(found->rgba);
    return found;
}

bool scan_css_color(struct text_scanner *scanner, struct rgba *color) {
    struct text_scanner rest = *scanner;
    struct rgba found;
    char name[SCANNED_NAME_BYTES];
    const bool is_color = scan_character(&rest, '#')
                              ? scan_hex(&rest, &found)
                              : scan_name(&rest, name) && (scan_opening_bracket(&rest)
                                                               ? scan_function(&rest, name, &found)
                                                               : find_named(name, &found));
    if (is_color) {
        *scanner = rest;
        *color = found;
    }
    return is_color;
}

bool css_color_parse(const char *text, size_t length, struct rgba *color) {
    struct text_scanner scanner = { text, text + length };
    struct rgba found;
    if (!scan_css_color(&scanner, &found) || !scan_is_at_end(&scanner))
        return false;
    *color = found;
    return true;
}

void css_color_format(struct rgba color, char text[CSS_COLOR_TEXT_BYTES]) {
    const uint32_t r = channel_to_byte(color.r), g = channel_to_byte(color.g);
    const uint32_t b = channel_to_byte(color.b), a = channel_to_byte(color.a);
    if (a == 255) {
        snprintf(text, CSS_COLOR_TEXT_BYTES, "#%02x%02x%02x", r, g, b);
        return;
    }
    // Two decimals if they give the same byte back, and otherwise three.
    const double brief = round(a / 2.55) / 100;
    snprintf(text, CSS_COLOR_TEXT_BYTES, "rgba(%u, %u, %u, %.3g)", r, g, b,
             channel_to_byte((float)brief) == a ? brief : round(a / 0.255) / 1000);
}
