#include "raster/vector/svg_markup.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "raster/base/array.h"
#include "raster/base/words.h"

#define QUOTED(number) #number
#define TEXT_OF(number) QUOTED(number)

static const double MILLIMETRES_PER_INCH = 25.4;

void svg_markup_add(struct svg_markup *markup, cairo_t *cairo, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf(buffer_extend(&markup->tags, size), size, format, arguments);
    va_end(arguments);
    libcairo.cairo_save(cairo);
    libcairo.cairo_set_source_rgba(cairo, 0, 0, 0, 1);
    libcairo.cairo_set_dash(cairo, NULL, 0, 0);
    libcairo.cairo_set_line_width(cairo, 1);
    libcairo.cairo_set_miter_limit(cairo, PLACEHOLDER_MITER_LIMIT);
    libcairo.cairo_move_to(cairo, 0, 0);
    libcairo.cairo_line_to(cairo, 1, 1);
    libcairo.cairo_stroke(cairo);
    libcairo.cairo_restore(cairo);
}

struct line {
    const char *start;
    size_t length; // with its newline
};

static struct line line_at(const char *start) {
    const size_t length = strcspn(start, "\n");
    return (struct line){ start, length + (start[length] != '\0') };
}

static bool line_has(struct line line, const char *text) {
    return memmem(line.start, line.length, text, strlen(text)) != NULL;
}

// Cairo 1.16 writes a style, and later versions write attributes.
static bool is_placeholder(struct line line) {
    return line_has(line, "miterlimit:" TEXT_OF(PLACEHOLDER_MITER_LIMIT)) ||
           line_has(line, "miterlimit=\"" TEXT_OF(PLACEHOLDER_MITER_LIMIT));
}

// Viewers round a page up to whole pixels, so a length must not come out even slightly too long.
static double rounded_down(double length) {
    return floor(length * 1e4 + 1e-3) / 1e4;
}

static void add_root(struct buffer *file, struct svg_page page) {
    const double scale = (page.is_in_millimetres ? MILLIMETRES_PER_INCH : CSS_DPI) / page.dpi;
    const char *unit = page.is_in_millimetres ? "mm" : "";
    buffer_format(
        file,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%.10g%s\" height=\"%.10g%s\" "
        "viewBox=\"0 0 %d %d\">\n",
        rounded_down(page.width * scale), unit, rounded_down(page.height * scale), unit, page.width,
        page.height);
}

// Cairo's serial numbers of surfaces, in the order in which the file first names them.
struct serial_numbers {
    ARRAY(unsigned long) seen;
};

static size_t place_of(struct serial_numbers *numbers, unsigned long number) {
    for (size_t i = numbers->seen.count; i > 0; i--)
        if (numbers->seen.items[i - 1] == number)
            return i;
    array_push(&numbers->seen, number);
    return numbers->seen.count;
}

// The digits of the id at `text` if they count the surfaces of the whole process, or else null.
static const char *serial_number_of(const char *text) {
    static const char *const names[] = { "surface", "image", "source-" };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (has_prefix(text, names[i]) && isdigit((unsigned char)text[strlen(names[i])]))
            return text + strlen(names[i]);
    return NULL;
}

// Numbers the ids afresh, so that the bytes do not depend on what the process wrote before.
static void add_renumbered(struct buffer *file, struct line line, struct serial_numbers *numbers) {
    const char *copied = line.start, *end = line.start + line.length;
    for (const char *at = line.start; at < end; at++) {
        const char *digits = *at == '"' || *at == '#' ? serial_number_of(at + 1) : NULL;
        if (!digits)
            continue;
        char *after;
        buffer_add(file, copied, (size_t)(digits - copied));
        buffer_format(file, "%zu", place_of(numbers, strtoul(digits, &after, 10)));
        copied = after;
    }
    buffer_add(file, copied, (size_t)(end - copied));
}

// Cairo ends a closed path with a move, which editors show as a stray node. The line has just been
// added to the file.
static void drop_last_move(struct buffer *file, struct line line) {
    if (!has_prefix(line.start, "<path "))
        return;
    char *end = file->data + file->length, *start = memrchr(file->data, '<', file->length);
    char *data = strstr(start, " d=\""), *quote = data ? strchr(data + 4, '"') : NULL;
    char *move = quote ? memrchr(data, 'M', (size_t)(quote - data)) : NULL;
    if (!move || !has_prefix(move - 2, "Z M") || move + strspn(move, "M-. 0123456789") != quote)
        return;
    memmove(move - 1, quote, (size_t)(end - quote));
    buffer_truncate(file, file->length - (size_t)(quote - (move - 1)));
}

bool svg_markup_apply(const struct svg_markup *markup, const char *text, struct svg_page page,
                      struct buffer *file, struct error *error) {
    struct serial_numbers numbers = { 0 };
    size_t used = 0; // of the tags
    for (struct line line = line_at(text); line.length; line = line_at(line.start + line.length)) {
        if (has_prefix(line.start, "<svg ")) {
            add_root(file, page);
        } else if (used < markup->tags.length && is_placeholder(line)) {
            buffer_format(file, "%s\n", markup->tags.data + used);
            used += strlen(markup->tags.data + used) + 1;
        } else {
            add_renumbered(file, line, &numbers);
            drop_last_move(file, line);
        }
    }
    array_free(&numbers.seen);
    return used == markup->tags.length ||
           fail(error, ERROR_SYSTEM, "this version of Cairo writes SVG in an unknown way");
}
