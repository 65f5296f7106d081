#include "render/font/css_font.h"

#include <math.h>
#include <string.h>

#include "render/font/css_scanner.h"

// Relative sizes in a shorthand refer to the canvas's default font.
static const double PARENT_SIZE = 10;

struct keyword {
    const char *name;
    double value;
};

static const struct keyword weights[] = {
    { "bold", FONT_WEIGHT_BOLD }, { "bolder", FONT_WEIGHT_BOLD }, { "lighter", 100 }, { 0 }
};
static const struct keyword stretches[] = {
    { "ultra-condensed", 50 },  { "extra-condensed", 62.5 }, { "condensed", 75 },
    { "semi-condensed", 87.5 }, { "semi-expanded", 112.5 },  { "expanded", 125 },
    { "extra-expanded", 150 },  { "ultra-expanded", 200 },   { 0 },
};
static const struct keyword sizes[] = {
    { "xx-small", 9 },
    { "x-small", 10 },
    { "small", 13 },
    { "medium", 16 },
    { "large", 18 },
    { "x-large", 24 },
    { "xx-large", 32 },
    { "xxx-large", 48 },
    { "larger", 10 * 1.2 },
    { "smaller", 10 / 1.2 },
    { 0 },
};
// In pixels.
static const struct keyword absolute_units[] = {
    { "px", 1 },         { "pt", 96.0 / 72 }, { "pc", 16 },  { "in", 96 }, { "cm", 96 / 2.54 },
    { "mm", 96 / 25.4 }, { "q", 96 / 101.6 }, { "rem", 16 }, { 0 },
};
// In ems. CSS allows half an em for ex and ch where the font is not known.
static const struct keyword relative_units[] = {
    { "em", 1 }, { "ex", 0.5 }, { "ch", 0.5 }, { "%", 0.01 }, { 0 }
};

static const char *const generic_families[] = { "serif",   "sans-serif", "monospace", "cursive",
                                                "fantasy", "system-ui",  "math",      NULL };
static const char *const reserved_words[] = { "inherit",      "initial", "unset", "revert",
                                              "revert-layer", "default", NULL };
static const char *const system_fonts[] = { "caption",       "icon",       "menu", "message-box",
                                            "small-caption", "status-bar", NULL };

// Returns the entry that equals `word` but for case, or null.
static const char *find_word(const char *const *words, const char *word) {
    while (*words && strcasecmp(*words, word) != 0)
        words++;
    return *words;
}

static bool scan_table(const char **cursor, const struct keyword *table, double *value) {
    for (; table->name; table++)
        if (css_scan_keyword(cursor, table->name)) {
            *value = table->value;
            return true;
        }
    return false;
}

static double unit_scale(const struct keyword *units, const char *unit) {
    while (units->name && strcasecmp(units->name, unit) != 0)
        units++;
    return units->value;
}

static bool scan_length(const char **cursor, double em, double *pixels) {
    const char *at = *cursor;
    struct css_dimension length;
    if (!css_scan_dimension(&at, &length))
        return false;
    const double absolute = unit_scale(absolute_units, length.unit);
    const double relative = unit_scale(relative_units, length.unit);
    if (absolute == 0 && relative == 0 && (length.unit[0] || length.value != 0))
        return false;
    *pixels = length.value * (absolute + relative * em);
    *cursor = at;
    return true;
}

static bool scan_number(const char **cursor, double low, double high, double *value) {
    const char *at = *cursor;
    struct css_dimension number;
    if (!css_scan_dimension(&at, &number) || number.unit[0] || number.value < low ||
        number.value > high)
        return false;
    *value = number.value;
    *cursor = at;
    return true;
}

static bool scan_weight(const char **cursor, int *weight) {
    double value = 0;
    if (!scan_table(cursor, weights, &value) && !scan_number(cursor, 1, 1000, &value))
        return false;
    *weight = (int)value;
    return true;
}

static bool scan_style(const char **cursor, bool *is_italic) {
    if (css_scan_keyword(cursor, "italic"))
        return *is_italic = true;
    if (!css_scan_keyword(cursor, "oblique"))
        return false;
    const char *at = *cursor;
    struct css_dimension angle;
    const bool has_angle = css_scan_dimension(&at, &angle) && strcasecmp(angle.unit, "deg") == 0;
    if (has_angle)
        *cursor = at;
    *is_italic = !has_angle || angle.value >= 14; // the default angle of oblique
    return true;
}

// Style, variant, weight and stretch come in any order, each at most once.
static void scan_traits(const char **cursor, struct css_font *font) {
    bool has_style = false, has_weight = false, has_stretch = false;
    double stretch = 100;
    for (int i = 0; i < 4; i++) {
        if (css_scan_keyword(cursor, "normal"))
            continue;
        if (!has_style && scan_style(cursor, &font->is_italic))
            has_style = true;
        else if (!font->is_small_caps && css_scan_keyword(cursor, "small-caps"))
            font->is_small_caps = true;
        else if (!has_weight && scan_weight(cursor, &font->weight))
            has_weight = true;
        else if (!has_stretch && scan_table(cursor, stretches, &stretch))
            has_stretch = true;
    }
    font->stretch = (float)stretch;
}

// A canvas ignores the line height, but it must be valid.
static bool skip_line_height(const char **cursor) {
    double height = 0;
    return !css_scan_symbol(cursor, '/') || css_scan_keyword(cursor, "normal") ||
           scan_number(cursor, 0, INFINITY, &height) ||
           (scan_length(cursor, 1, &height) && height >= 0);
}

// A family is a string, a generic keyword, or identifiers that are joined with single spaces.
static bool scan_family(const char **cursor, struct css_family *family) {
    char *name = family->name;
    family->is_generic = false;
    if (css_scan_string(cursor, name, sizeof family->name))
        return true;
    if (!css_scan_identifier(cursor, name, sizeof family->name))
        return false;
    const char *generic = find_word(generic_families, name);
    if (generic) {
        memcpy(name, generic, strlen(generic) + 1);
        return family->is_generic = true;
    }
    for (size_t length = strlen(name); length + 2 < sizeof family->name; length = strlen(name)) {
        if (!css_scan_identifier(cursor, name + length + 1, sizeof family->name - length - 1))
            break;
        name[length] = ' ';
    }
    return !find_word(reserved_words, name);
}

static void write_family(const struct css_family *family, struct buffer *out) {
    const char *name = family->name;
    if (family->is_generic || (css_is_identifier(name) && !find_word(generic_families, name) &&
                               !find_word(reserved_words, name))) {
        buffer_add_text(out, name);
        return;
    }
    buffer_add_text(out, "\"");
    for (; *name; name++) {
        if ((uint8_t)*name < ' ' || *name == 0x7f)
            buffer_format(out, "\\%x ", (unsigned)*name);
        else
            buffer_format(out, *name == '"' || *name == '\\' ? "\\%c" : "%c", *name);
    }
    buffer_add_text(out, "\"");
}

bool css_font_parse_families(struct css_font *font, const char *text) {
    struct buffer list = { 0 };
    struct css_family family;
    size_t fitting = 0;
    bool is_valid = true;
    do {
        is_valid = scan_family(&text, &family);
        if (is_valid && list.length < sizeof font->families) {
            buffer_add_text(&list, list.length ? ", " : "");
            write_family(&family, &list);
            fitting = list.length < sizeof font->families ? list.length : fitting;
        }
    } while (is_valid && css_scan_symbol(&text, ','));
    is_valid = is_valid && css_scan_end(&text) && fitting > 0;
    if (is_valid) {
        memcpy(font->families, list.data, fitting);
        font->families[fitting] = '\0';
    }
    buffer_free(&list);
    return is_valid;
}

bool css_family_next(const char **cursor, struct css_family *family) {
    css_scan_symbol(cursor, ',');
    return scan_family(cursor, family);
}

static bool is_system_font(const char *text) {
    char word[16];
    return css_scan_identifier(&text, word, sizeof word) && find_word(system_fonts, word) &&
           css_scan_end(&text);
}

bool css_font_parse(struct css_font *font, const char *text) {
    struct css_font parsed = CSS_FONT_DEFAULT;
    parsed.axes = font->axes;
    if (is_system_font(text))
        text = "16px Arial";
    scan_traits(&text, &parsed);
    if (!scan_table(&text, sizes, &parsed.size) && !scan_length(&text, PARENT_SIZE, &parsed.size))
        return false;
    if (parsed.size < 0 || !skip_line_height(&text) || !css_font_parse_families(&parsed, text))
        return false;
    parsed.size = fmin(fabs(parsed.size), MAX_CSS_FONT_SIZE); // fabs() turns -0 into 0
    *font = parsed;
    return true;
}

static bool scan_axis(const char **cursor, struct font_axes *axes) {
    char tag[6];
    double value = 0;
    if (!css_scan_string(cursor, tag, sizeof tag) || strlen(tag) != 4 ||
        !scan_number(cursor, -INFINITY, INFINITY, &value))
        return false;
    struct font_axis axis = { .value = (float)value };
    for (int i = 0; i < 4; i++)
        axis.tag = axis.tag << 8 | (uint8_t)tag[i];
    if (axes->count < MAX_FONT_AXES)
        axes->items[axes->count++] = axis;
    return true;
}

bool css_axes_parse(struct font_axes *axes, const char *text) {
    struct font_axes parsed = { 0 };
    if (!css_scan_keyword(&text, "normal")) {
        do {
            if (!scan_axis(&text, &parsed))
                return false;
        } while (css_scan_symbol(&text, ','));
    }
    if (!css_scan_end(&text))
        return false;
    *axes = parsed;
    return true;
}

bool css_weight_range_parse(int range[2], const char *text) {
    int first = 0, second = 0;
    if (css_scan_keyword(&text, "normal"))
        first = FONT_WEIGHT_NORMAL;
    else if (!css_scan_keyword(&text, "auto") && !scan_weight(&text, &first))
        return false;
    if (!first || !scan_weight(&text, &second))
        second = first;
    if (!css_scan_end(&text))
        return false;
    range[0] = first < second ? first : second;
    range[1] = first < second ? second : first;
    return true;
}

bool css_length_parse(double *pixels, const char *text, double em) {
    double length = 0;
    if (strchr(text, '%') || !scan_length(&text, em, &length) || !css_scan_end(&text))
        return false;
    *pixels = length;
    return true;
}

void css_font_write(const struct css_font *font, struct buffer *out) {
    if (font->is_italic)
        buffer_add_text(out, "italic ");
    if (font->weight == FONT_WEIGHT_BOLD)
        buffer_add_text(out, "bold ");
    else if (font->weight != FONT_WEIGHT_NORMAL)
        buffer_format(out, "%d ", font->weight);
    if (font->is_small_caps)
        buffer_add_text(out, "small-caps ");
    buffer_format(out, "%.6gpx %s", font->size, font->families);
}
