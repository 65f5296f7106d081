#include "render/models/ply/parser.h"

#include <math.h>
#include <stdint.h>
#include <strings.h>

#include "raster/base/limits.h"

static const struct ply_type types[] = {
    { "char", "int8", 1, PLY_SIGNED },   { "uchar", "uint8", 1, PLY_UNSIGNED },
    { "short", "int16", 2, PLY_SIGNED }, { "ushort", "uint16", 2, PLY_UNSIGNED },
    { "int", "int32", 4, PLY_SIGNED },   { "uint", "uint32", 4, PLY_UNSIGNED },
    { "long", "int64", 8, PLY_SIGNED },  { "ulong", "uint64", 8, PLY_UNSIGNED },
    { "float", "float32", 4, PLY_REAL }, { "double", "float64", 8, PLY_REAL },
};

// Steps over the next word only if it is `name`.
static bool accept(struct scanner *scanner, const char *name) {
    const char *start = scanner->at;
    if (word_is(scanner_word(scanner), name))
        return true;
    scanner->at = start;
    return false;
}

static bool read_type(struct scanner *scanner, const struct ply_type **type) {
    for (*type = types; *type < types + COUNT_OF(types); ++*type)
        if (accept(scanner, (*type)->name) || accept(scanner, (*type)->alias))
            return true;
    return scanner_expected(scanner, "a type such as 'float'");
}

static bool read_property(struct ply_parser *parser) {
    struct scanner *scanner = &parser->scanner;
    struct ply_property property = { 0 };
    if (accept(scanner, "list") && !read_type(scanner, &property.count_type))
        return false;
    if (!read_type(scanner, &property.type))
        return false;
    property.name = scanner_word(scanner);
    if (!property.name.length || !parser->elements.count)
        return scanner_expected(scanner, "the name of a property of an element");
    array_push(&array_last(&parser->elements).properties, property);
    return true;
}

static bool read_element(struct ply_parser *parser) {
    struct scanner *scanner = &parser->scanner;
    const struct word name = scanner_word(scanner);
    struct scanner ahead = *scanner;
    const struct word count = scanner_word(&ahead);
    if (!count.length || strspn(count.text, "0123456789") != count.length)
        return scanner_expected(scanner, "the number of elements");
    array_push(&parser->elements,
               (struct ply_element){ name, .row_count = strtoul(count.text, NULL, 10) });
    return true;
}

static bool read_header_line(struct ply_parser *parser) {
    struct scanner *scanner = &parser->scanner;
    if (accept(scanner, "element"))
        return read_element(parser);
    if (accept(scanner, "property"))
        return read_property(parser);
    if (accept(scanner, "format"))
        return accept(scanner, "ascii") || parser->is_binary ||
               scanner_expected(scanner, "'ascii', or a binary format and then 'end_header'");
    if (accept(scanner, "comment") && accept(scanner, "texturefile"))
        array_push(&parser->texture_names, scanner_name(scanner));
    return true;
}

static const char *after_prefix(const char *text, const char *prefix) {
    text += strspn(text, " \t");
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

// Finds the body of a binary file, and copies out the header, which must be decoded as text.
static void split_binary(struct ply_parser *parser, const struct buffer *content) {
    const char *line = content->data, *rest = NULL;
    bool is_binary = false;
    while (*line && !(rest = after_prefix(line, "end_header"))) {
        const char *format = after_prefix(line, "format");
        if (format && after_prefix(format, "binary")) {
            is_binary = true;
            parser->is_big_endian = after_prefix(format, "binary_big");
        }
        line += strcspn(line, "\r\n");
        line += strspn(line, "\r\n");
    }
    if (!is_binary || !rest)
        return;
    parser->is_binary = true;
    buffer_add(&parser->header, content->data, (size_t)(rest - content->data));
    // Skip exactly one line end: the body's first bytes may look like more.
    rest += strspn(rest, " \t");
    const bool is_crlf = rest[0] == '\r' && rest[1] == '\n' && strchr(parser->header.data, '\n');
    parser->at = rest + is_crlf + (*rest == '\r' || *rest == '\n');
    parser->end = content->data + content->length;
}

bool ply_read_header(struct ply_parser *parser, const char *path, struct buffer *content,
                     struct error *error) {
    struct scanner *scanner = &parser->scanner;
    split_binary(parser, content);
    if (!scanner_start(scanner, path, parser->is_binary ? &parser->header : content, error))
        return false;
    scanner_skip_empty_lines(scanner);
    if (!accept(scanner, "ply"))
        return fail(error, ERROR_INPUT, "'%s' is no PLY file: it does not start with 'ply'", path);
    while (scanner_next_line(scanner)) {
        if (accept(scanner, "end_header"))
            return true;
        if (!read_header_line(parser))
            return false;
    }
    return scanner_expected(scanner, "'end_header'");
}

// C libraries print such values as "nan", "-nan(ind)", "inf", "Infinity" or "1.#QNAN".
static bool is_non_finite(struct word word) {
    const char *text = word.text + (*word.text == '-' || *word.text == '+');
    return word.length && (strncasecmp(text, "nan", 3) == 0 || strncasecmp(text, "inf", 3) == 0 ||
                           strncmp(text, "1.#", 3) == 0);
}

static bool read_text_value(struct scanner *scanner, double *value) {
    const char *start = scanner->at;
    if (scanner_number(scanner, value) && *scanner->at != '#')
        return true;
    scanner->at = start;
    *value = NAN;
    if (is_non_finite(scanner_word(scanner)))
        return true;
    scanner->at = start;
    return scanner_number(scanner, value) || scanner_expected(scanner, "a number");
}

static double decode(uint64_t bits, const struct ply_type *type) {
    const union {
        uint32_t bits;
        float number;
    } narrow = { (uint32_t)bits };
    const union {
        uint64_t bits;
        double number;
    } wide = { bits };
    if (type->kind == PLY_REAL)
        return type->size == sizeof(float) ? narrow.number : wide.number;
    if (type->kind == PLY_UNSIGNED)
        return (double)bits;
    switch (type->size) {
    case sizeof(int8_t): return (int8_t)bits;
    case sizeof(int16_t): return (int16_t)bits;
    case sizeof(int32_t): return (int32_t)bits;
    default: return (double)(int64_t)bits;
    }
}

static bool read_value(struct ply_parser *parser, const struct ply_type *type, double *value) {
    if (!parser->is_binary)
        return read_text_value(&parser->scanner, value);
    if ((size_t)(parser->end - parser->at) < type->size)
        return fail(parser->scanner.error, ERROR_INPUT, "'%s' is cut off", parser->scanner.path);
    uint64_t bits = 0;
    for (size_t i = 0; i < type->size; i++)
        bits = bits << 8 | (uint8_t)parser->at[parser->is_big_endian ? i : type->size - 1 - i];
    parser->at += type->size;
    *value = decode(bits, type);
    return true;
}

static bool read_list_length(struct ply_parser *parser, const struct ply_type *type,
                             size_t *length) {
    double value;
    if (!read_value(parser, type, &value))
        return false;
    if (!(value >= 0 && value <= MAX_VERTICES)) {
        error_set(parser->scanner.error, ERROR_INPUT, "'%s' has a list of %g numbers",
                  parser->scanner.path, value);
        return parser->is_binary ? false : scanner_place_error(&parser->scanner);
    }
    *length = (size_t)value;
    return true;
}

bool ply_read_row(struct ply_parser *parser, struct ply_element *element) {
    if (!parser->is_binary) {
        scanner_next_line(&parser->scanner);
        scanner_skip_empty_lines(&parser->scanner);
    }
    parser->values.count = 0;
    array_reserve(&parser->values, 1); // a row of empty lists must not leave the pointer null
    array_each (property, &element->properties) {
        property->first_value = parser->values.count;
        property->value_count = 1;
        // Some writers declare a list for vertices, and then leave it out of every line.
        if (property->count_type && !parser->is_binary && !scanner_has_more(&parser->scanner) &&
            *parser->scanner.at == '\n')
            property->value_count = 0;
        else if (property->count_type &&
                 !read_list_length(parser, property->count_type, &property->value_count))
            return false;
        for (size_t i = 0; i < property->value_count; i++)
            if (!read_value(parser, property->type, array_extend(&parser->values, 1)))
                return false;
    }
    return true;
}

bool ply_has_more(struct ply_parser *parser) {
    if (!parser->is_binary) {
        scanner_next_line(&parser->scanner);
        scanner_skip_empty_lines(&parser->scanner);
        return *parser->scanner.at;
    }
    while (parser->at < parser->end && strchr("\r\n ", *parser->at))
        parser->at++;
    return parser->at < parser->end;
}

const struct ply_property *ply_find(const struct ply_element *element, const char *names) {
    for (; *names; names += strspn(names, " ")) {
        const size_t length = strcspn(names, " ");
        array_each (property, &element->properties)
            if (property->name.length == length &&
                strncasecmp(property->name.text, names, length) == 0)
                return property;
        names += length;
    }
    return NULL;
}

void ply_parser_free(struct ply_parser *parser) {
    array_each (element, &parser->elements)
        array_free(&element->properties);
    array_free(&parser->elements);
    array_each (name, &parser->texture_names)
        free(*name);
    array_free(&parser->texture_names);
    array_free(&parser->values);
    buffer_free(&parser->header);
}
