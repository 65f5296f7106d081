// The syntax of a PLY file: a header that declares elements, and then their rows of numbers, as
// text or binary. It knows nothing of what the numbers mean.
#pragma once

#include "raster/base/array.h"
#include "render/models/scanner.h"

struct ply_type {
    const char *name, *alias;
    size_t size; // in bytes
    enum { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } kind;
};

struct ply_property {
    struct word name;
    const struct ply_type *type;
    const struct ply_type *count_type; // null unless it is a list
    size_t first_value, value_count;   // in the parser's `values`, for the row that was read last
};

struct ply_element {
    struct word name;
    size_t row_count;
    ARRAY(struct ply_property) properties;
};

struct ply_parser {
    ARRAY(struct ply_element) elements;
    ARRAY(char *) texture_names; // from "comment TextureFile" lines
    ARRAY(double) values;        // of the row that was read last

    struct scanner scanner; // over the header, and then over a text body
    struct buffer header;   // a copy, if the body is binary
    bool is_binary, is_big_endian;
    const char *at, *end; // in a binary body
};

// Reads the header into a zeroed parser, which the caller frees whatever the result. `content` may
// be changed, and must outlive the parser.
bool ply_read_header(struct ply_parser *parser, const char *path, struct buffer *content,
                     struct error *error);

// Reads the next row, which must be one of `element`. Values may be infinite or not a number.
bool ply_read_row(struct ply_parser *parser, struct ply_element *element);

// Whether more than line ends or padding follows the row that was read last.
bool ply_has_more(struct ply_parser *parser);

// The property with the first of the space-separated, lower-case `names` that occurs, or null.
const struct ply_property *ply_find(const struct ply_element *element, const char *names);

// The property's value in the last row. Gives `fallback` for null or an empty list.
static inline double ply_value(const struct ply_parser *parser, const struct ply_property *property,
                               double fallback) {
    return property && property->value_count ? parser->values.items[property->first_value]
                                             : fallback;
}

void ply_parser_free(struct ply_parser *parser);
