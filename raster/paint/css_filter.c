#include "raster/paint/css_filter.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/paint/css_color.h"

static const struct filter_function {
    const char *name;
    enum css_filter_kind kind;
    float fallback, maximum; // of its amount
} functions[] = {
    { "blur", CSS_FILTER_BLUR, 0, FLT_MAX },
    { "brightness", CSS_FILTER_BRIGHTNESS, 1, FLT_MAX },
    { "contrast", CSS_FILTER_CONTRAST, 1, FLT_MAX },
    { "drop-shadow", CSS_FILTER_DROP_SHADOW, 0, FLT_MAX },
    { "grayscale", CSS_FILTER_GRAYSCALE, 1, 1 },
    { "hue-rotate", CSS_FILTER_HUE_ROTATE, 0, FLT_MAX },
    { "invert", CSS_FILTER_INVERT, 1, 1 },
    { "opacity", CSS_FILTER_OPACITY, 1, 1 },
    { "saturate", CSS_FILTER_SATURATE, 1, FLT_MAX },
    { "sepia", CSS_FILTER_SEPIA, 1, 1 },
};

static bool is_bare_zero(const struct css_quantity *quantity) {
    return quantity->value == 0 && quantity->unit[0] == '\0';
}

// An em is that of the canvas's default font.
static bool quantity_pixels(const struct css_quantity *quantity, float *pixels) {
    static const struct {
        const char *name;
        double pixels;
    } units[] = { { "px", 1 },         { "em", 10 },        { "rem", 16 },
                  { "pt", 96.0 / 72 }, { "pc", 16 },        { "in", 96 },
                  { "cm", 96 / 2.54 }, { "mm", 96 / 25.4 }, { "q", 96 / 101.6 } };
    *pixels = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcmp(quantity->unit, units[i].name) == 0) {
            *pixels = (float)fmax(fmin(quantity->value * units[i].pixels, FLT_MAX), -FLT_MAX);
            return true;
        }
    }
    return is_bare_zero(quantity);
}

// Two or three lengths, with a colour before or after them.
static bool scan_drop_shadow(struct text_scanner *scanner, struct css_filter_step *step) {
    float *const lengths[] = { &step->x, &step->y, &step->amount };
    step->color = (struct rgba){ .a = 1 };
    const bool has_color = scan_css_color(scanner, &step->color);
    size_t count = 0;
    struct css_quantity quantity;
    while (count < COUNT_OF(lengths) && scan_quantity(scanner, &quantity))
        if (!quantity_pixels(&quantity, lengths[count++]))
            return false;
    if (!has_color)
        scan_css_color(scanner, &step->color);
    return count >= 2 && step->amount >= 0;
}

static bool scan_arguments(struct text_scanner *scanner, const struct filter_function *function,
                           struct css_filter_step *step) {
    *step = (struct css_filter_step){ .kind = function->kind, .amount = function->fallback };
    if (function->kind == CSS_FILTER_DROP_SHADOW)
        return scan_drop_shadow(scanner, step);
    struct css_quantity quantity;
    if (!scan_quantity(scanner, &quantity))
        return true;
    if (function->kind == CSS_FILTER_BLUR)
        return quantity_pixels(&quantity, &step->amount) && step->amount >= 0;
    if (function->kind == CSS_FILTER_HUE_ROTATE) {
        double degrees = 0;
        const bool is_angle = css_quantity_degrees(&quantity, &degrees);
        step->amount = (float)(fmod(degrees, 360) * M_PI / 180);
        return is_angle || is_bare_zero(&quantity);
    }
    const bool is_percentage = quantity.unit[0] == '%';
    step->amount = (float)fmin(quantity.value / (is_percentage ? 100 : 1), function->maximum);
    return step->amount >= 0 && (is_percentage || quantity.unit[0] == '\0');
}

static bool scan_step(struct text_scanner *scanner, struct css_filter_step *step) {
    char name[SCANNED_NAME_BYTES];
    if (!scan_name(scanner, name) || !scan_opening_bracket(scanner))
        return false;
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcmp(name, functions[i].name) == 0)
            return scan_arguments(scanner, &functions[i], step) && scan_closing_bracket(scanner);
    return false;
}

static bool is_none(struct text_scanner scanner) {
    char name[SCANNED_NAME_BYTES];
    return scan_name(&scanner, name) && strcmp(name, "none") == 0 && scan_is_at_end(&scanner);
}

bool css_filter_parse(const char *text, size_t length, struct css_filter *filter) {
    struct text_scanner scanner = { text, text + length };
    struct css_filter found = { 0 };
    if (!is_none(scanner)) {
        do {
            if (found.count == MAX_CSS_FILTER_STEPS ||
                !scan_step(&scanner, &found.steps[found.count++]))
                return false;
        } while (!scan_is_at_end(&scanner));
    }
    *filter = found;
    return true;
}
