#include "render/geometry/models/ply.h"

#include <math.h>

#include "raster/base/limits.h"
#include "render/geometry/models/readers.h"
#include "render/geometry/models/scanner.h"

static const struct type {
    const char *name, *alias;
    size_t size;
    bool is_real;
} types[] = {
    { "char", "int8", 1, false },    { "uchar", "uint8", 1, false },
    { "short", "int16", 2, false },  { "ushort", "uint16", 2, false },
    { "int", "int32", 4, false },    { "uint", "uint32", 4, false },
    { "float", "float32", 4, true }, { "double", "float64", 8, true },
};

// What a property means to us; assimp sees to the rest.
enum role { ROLE_NONE, ROLE_RED, ROLE_GREEN, ROLE_BLUE, ROLE_CORNERS, ROLE_UVS, ROLE_EDGE_END };

static const struct {
    const char *element, *property;
    enum role role;
} roles[] = {
    { "face", "red", ROLE_RED },
    { "face", "green", ROLE_GREEN },
    { "face", "blue", ROLE_BLUE },
    { "face", "vertex_indices", ROLE_CORNERS },
    { "face", "vertex_index", ROLE_CORNERS },
    { "face", "texcoord", ROLE_UVS },
    { "edge", "vertex1", ROLE_EDGE_END },
    { "edge", "vertex2", ROLE_EDGE_END },
};

struct property {
    const struct type *count_type; // null unless it is a list
    const struct type *type;
    enum role role;
};

// The one being read.
struct face {
    struct corner look;
    size_t corner_count;
    ARRAY(float) uvs;
};

struct element {
    struct word name;
    size_t count;
    size_t first_property, property_count;
    bool is_kept; // assimp gets only what it uses, as it loses its place in the rest
};

struct ply {
    const struct model_source *source;
    struct scanner scanner; // over the header, and then over a text body
    bool is_binary, is_big_endian;
    ARRAY(struct element) elements;
    ARRAY(struct property) properties;
    const char *at, *end; // in a binary body
    struct ply_notes *notes;
    bool has_vertex_colors, has_face_colors, has_face_uvs;
    struct face face;
    struct corners corners;
    struct buffer plain; // what assimp will get
};

static bool word_to_count(struct word word, size_t *count) {
    *count = strtoul(word.text, NULL, 10);
    return word.length && strspn(word.text, "0123456789") == word.length;
}

static bool read_type(struct scanner *scanner, const struct type **type) {
    struct scanner ahead = *scanner;
    const struct word word = scanner_word(&ahead);
    for (*type = types; *type < types + COUNT_OF(types); ++*type) {
        if (word_is(word, (*type)->name) || word_is(word, (*type)->alias)) {
            *scanner = ahead;
            return true;
        }
    }
    return scanner_expected(scanner, "a type such as 'float'");
}

static bool read_property(struct ply *ply) {
    struct scanner *scanner = &ply->scanner, ahead = *scanner;
    struct property property = { 0 };
    if (word_is(scanner_word(&ahead), "list")) {
        *scanner = ahead;
        if (!read_type(scanner, &property.count_type))
            return false;
    }
    if (!read_type(scanner, &property.type))
        return false;
    const struct word name = scanner_word(scanner);
    if (!name.length || !ply->elements.count)
        return scanner_expected(scanner, "the name of a property of an element");
    struct element *element = &array_last(&ply->elements);
    for (size_t i = 0; i < COUNT_OF(roles); i++)
        if (word_is(element->name, roles[i].element) && word_is(name, roles[i].property))
            property.role = roles[i].role;
    ply->has_vertex_colors |= word_is(element->name, "vertex") && word_is(name, "red");
    ply->has_face_colors |= property.role == ROLE_RED;
    ply->has_face_uvs |= property.role == ROLE_UVS;
    element->property_count++;
    array_push(&ply->properties, property);
    if (element->is_kept)
        buffer_format(&ply->plain, "property %s%s %s %.*s\n", property.count_type ? "list " : "",
                      property.count_type ? property.count_type->name : "", property.type->name,
                      (int)name.length, name.text);
    return true;
}

static bool read_element(struct ply *ply) {
    struct element element = { scanner_word(&ply->scanner),
                               .first_property = ply->properties.count };
    struct scanner ahead = ply->scanner;
    if (!word_to_count(scanner_word(&ahead), &element.count))
        return scanner_expected(&ply->scanner, "the number of elements");
    element.is_kept =
        element.count && (word_is(element.name, "vertex") || word_is(element.name, "face") ||
                          word_is(element.name, "tristrips"));
    array_push(&ply->elements, element);
    if (element.is_kept)
        buffer_format(&ply->plain, "element %.*s %zu\n", (int)element.name.length,
                      element.name.text, element.count);
    return model_check_size(ply->source, element.count, ply->scanner.error);
}

static bool read_header(struct ply *ply) {
    struct scanner *scanner = &ply->scanner;
    if (!word_is(scanner_word(scanner), "ply"))
        return fail(scanner->error, ERROR_INPUT,
                    "'%s' is no PLY file: it does not start with 'ply'", ply->source->path);
    buffer_format(&ply->plain, "ply\nformat %s 1.0\n",
                  !ply->is_binary      ? "ascii"
                  : ply->is_big_endian ? "binary_big_endian"
                                       : "binary_little_endian");
    while (scanner_next_line(scanner)) {
        const struct word keyword = scanner_word(scanner);
        if (word_is(keyword, "end_header")) {
            // assimp skips a second line end here, even if it is the first byte of a number.
            buffer_add_text(&ply->plain, ply->is_binary ? "end_header\n\n" : "end_header\n");
            return true;
        }
        if (word_is(keyword, "comment") && word_is(scanner_word(scanner), "texturefile") &&
            !ply->notes->texture)
            ply->notes->texture = scanner_name(scanner);
        if ((word_is(keyword, "element") && !read_element(ply)) ||
            (word_is(keyword, "property") && !read_property(ply)))
            return false;
    }
    return scanner_expected(scanner, "'end_header'");
}

// No whole number that is of use here is negative, so none is taken to be.
static double number_of(uint64_t bits, const struct type *type) {
    const union {
        uint32_t bits;
        float number;
    } narrow = { (uint32_t)bits };
    const union {
        uint64_t bits;
        double number;
    } wide = { bits };
    return !type->is_real ? (double)bits : type->size == 4 ? narrow.number : wide.number;
}

static uint32_t whole_of(double value) {
    return value >= 0 && value <= MAX_VERTICES ? (uint32_t)value : UINT32_MAX;
}

static bool read_value(struct ply *ply, const struct type *type, double *value) {
    if (!ply->is_binary) {
        float number = 0;
        scanner_has_more(&ply->scanner);
        const char *first = ply->scanner.at;
        struct scanner ahead = ply->scanner;
        if (!scanner_numbers(&ply->scanner, &number, 1)) {
            if (!word_is(scanner_word(&ahead), "nan"))
                return scanner_expected(&ply->scanner, "a number");
            ply->scanner = ahead;
        }
        *value = number;
        buffer_add(&ply->plain, first, (size_t)(ply->scanner.at - first));
        buffer_add(&ply->plain, " ", 1);
        return true;
    }
    if ((size_t)(ply->end - ply->at) < type->size)
        return fail(ply->scanner.error, ERROR_INPUT, "'%s' is cut off", ply->source->path);
    uint64_t bits = 0;
    for (size_t i = 0; i < type->size; i++)
        bits = bits << 8 | (uint8_t)ply->at[ply->is_big_endian ? i : type->size - 1 - i];
    *value = number_of(bits, type);
    ply->at += type->size;
    return true;
}

static void note_value(struct ply *ply, const struct property *property, double value) {
    const struct type *type = property->type;
    const double white = type->is_real ? 1 : type->size == 2 ? UINT16_MAX : UINT8_MAX;
    switch (property->role) {
    case ROLE_RED:
    case ROLE_GREEN:
    case ROLE_BLUE:
        ply->face.look.color.raw[property->role - ROLE_RED] =
            (float)fmin(fmax(value / white, 0), 1);
        break;
    case ROLE_CORNERS: ply->face.corner_count++; break;
    case ROLE_UVS:
        array_push(&ply->face.uvs, fabs(value) < MAX_COORDINATE ? (float)value : 0);
        break;
    case ROLE_EDGE_END: array_push(&ply->notes->edge_ends, whole_of(value)); break;
    case ROLE_NONE: break;
    }
}

// A scan that has both kinds of colour has the finer ones on its vertices.
static void end_face(struct ply *ply) {
    struct face *face = &ply->face;
    struct corner corner = face->look;
    corner.color.w = 1;
    corner.has_color = ply->has_face_colors && !ply->has_vertex_colors;
    corner.has_uv = face->uvs.count == 2 * face->corner_count;
    for (size_t i = 0; (corner.has_color || ply->has_face_uvs) && i < face->corner_count; i++) {
        if (corner.has_uv)
            corner.uv = (vec2s){ { face->uvs.items[2 * i], 1 - face->uvs.items[2 * i + 1] } };
        array_push(&ply->corners.all, corner);
    }
    face->corner_count = face->uvs.count = 0;
}

static bool read_row(struct ply *ply, const struct element *element) {
    while (!ply->is_binary && !scanner_has_more(&ply->scanner) && scanner_next_line(&ply->scanner))
        continue;
    for (size_t i = 0; i < element->property_count; i++) {
        const struct property *property = &ply->properties.items[element->first_property + i];
        double count = 1, value = 0;
        if (property->count_type && !read_value(ply, property->count_type, &count))
            return false;
        for (uint32_t left = whole_of(count); left > 0; left--) {
            if (!read_value(ply, property->type, &value))
                return false;
            note_value(ply, property, value);
        }
    }
    end_face(ply);
    if (!ply->is_binary) {
        scanner_next_line(&ply->scanner);
        buffer_add(&ply->plain, "\n", 1);
    }
    return true;
}

static bool read_rows(struct ply *ply, const struct element *element) {
    const char *first = ply->at;
    const size_t plain_length = ply->plain.length;
    if (element->count && !element->property_count)
        return fail(ply->scanner.error, ERROR_INPUT, "'%s' has an element with no properties",
                    ply->source->path);
    for (size_t i = 0; i < element->count; i++)
        if (!read_row(ply, element))
            return false;
    if (!element->is_kept)
        buffer_truncate(&ply->plain, plain_length);
    else if (ply->is_binary)
        buffer_add(&ply->plain, first, (size_t)(ply->at - first));
    return true;
}

// Copies out the header of a binary file, which is text, and finds its body.
static bool split_binary(struct ply *ply, const struct buffer *content, struct buffer *header) {
    static const char LAST_WORD[] = "end_header";
    const char *text = content->data, *last = strstr(text, LAST_WORD);
    const size_t length = last ? (size_t)(last - text) + strlen(LAST_WORD) : 0;
    if (!memmem(text, length, "format binary_", strlen("format binary_")))
        return false;
    buffer_add(header, text, length);
    ply->is_big_endian = strstr(header->data, "format binary_big");
    ply->at = text + length + strspn(text + length, " ");
    ply->end = text + content->length;
    ply->at += strstr(header->data, "\r\n") && *ply->at == '\r';
    ply->at += ply->at < ply->end;
    return true;
}

bool ply_prepare(struct ply_notes *notes, struct paint *paint, const struct model_source *source,
                 struct buffer *content, struct error *error) {
    struct ply ply = { source, .notes = notes };
    struct buffer header = { 0 };
    ply.is_binary = split_binary(&ply, content, &header);
    bool is_ready =
        scanner_start(&ply.scanner, source->path, ply.is_binary ? &header : content, error) &&
        read_header(&ply);
    array_each (element, &ply.elements)
        is_ready = is_ready && read_rows(&ply, element);
    paint_add(paint, "", 0, &ply.corners);
    array_free(&ply.face.uvs);
    array_free(&ply.elements);
    array_free(&ply.properties);
    buffer_free(&header);
    buffer_free(content);
    *content = ply.plain;
    return is_ready;
}

void ply_notes_free(struct ply_notes *notes) {
    array_free(&notes->edge_ends);
    free(notes->texture);
}
