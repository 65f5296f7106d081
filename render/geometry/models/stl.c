// STL, binary or text. As in p5.js, each triangle has its own vertices and the file's normal.
#include "render/geometry/models/readers.h"
#include "render/geometry/models/scanner.h"
#include "render/geometry/normals.h"

enum {
    COUNT_OFFSET = 80,
    HEADER_BYTES = 84,
    FACET_BYTES = 50, // a normal, three corners, and two bytes that mean nothing certain
    SNIFFED_BYTES = 512,
};

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "binary facets are copied as they lie");

static inline vec3s facet_normal(const struct model_source *source, const vec3s *corners,
                                 vec3s stated) {
    const vec3s normal = source->has_sharp_edges ? (vec3s){ 0 } : unit_or_zero(stated);
    return normal.x == 0 && normal.y == 0 && normal.z == 0 ? triangle_normal(corners) : normal;
}

static bool count_facets(const struct model_source *source, const struct buffer *content,
                         size_t *count, struct error *error) {
    if (content->length < HEADER_BYTES)
        return fail(error, ERROR_INPUT, "'%s' is cut off inside its header", source->path);
    const size_t stated = read_uint32(content->data + COUNT_OFFSET);
    const size_t present = (content->length - HEADER_BYTES) / FACET_BYTES;
    if (stated > present)
        return fail(error, ERROR_INPUT,
                    "'%s' is cut off, or is no STL file: it holds %zu of its %zu triangles",
                    source->path, present, stated);
    // A program that writes to a pipe cannot go back to fill in the count.
    const bool is_streamed = !stated && (content->length - HEADER_BYTES) % FACET_BYTES == 0;
    *count = is_streamed ? present : stated;
    if (*count < present)
        warn(error, "'%s' goes on after its %zu triangles; the rest is ignored", source->path,
             *count);
    return model_check_size(source, 3 * *count, error);
}

// The corners move up within the file's own memory, as fresh pages cost more than all the rest.
static bool read_binary(struct mesh *mesh, const struct model_source *source,
                        struct buffer *content, struct error *error) {
    size_t count = 0;
    if (!count_facets(source, content, &count, error))
        return false;
    const char *facet = content->data + HEADER_BYTES;
    vec3s *corners = mesh->positions.items = (vec3s *)content->data;
    mesh->positions.count = mesh->positions.capacity = 3 * count;
    *content = (struct buffer){ 0 };
    vec3s *normals = array_extend(&mesh->normals, 3 * count);
    uint32_t *indices = array_extend(&mesh->indices, 3 * count);
    for (uint32_t i = 0; i < 3 * count; i += 3, facet += FACET_BYTES) {
        vec3s stated;
        memcpy(&stated, facet, sizeof stated);
        memmove(&corners[i], facet + sizeof stated, 3 * sizeof *corners);
        const vec3s normal = facet_normal(source, &corners[i], stated);
        for (uint32_t k = i; k < i + 3; k++) {
            if (!position_check(corners[k], error)) {
                error_prefix(error, "'%s', triangle %u: ", source->path, i / 3 + 1);
                return false;
            }
            normals[k] = normal;
            indices[k] = k;
        }
    }
    mesh->positions.items = memory_resize(corners, 3 * count, sizeof *corners);
    return true;
}

// Takes the next word, on whatever line, if it is `name`.
static bool accept(struct scanner *scanner, const char *name) {
    while (!scanner_has_more(scanner) && scanner_next_line(scanner))
        continue;
    const char *first = scanner->at;
    if (word_is(scanner_word(scanner), name))
        return true;
    scanner->at = first;
    return false;
}

static bool read_facet(struct mesh *mesh, const struct model_source *source,
                       struct scanner *scanner) {
    const vec3s stated = accept(scanner, "normal") ? scanner_normal(scanner) : (vec3s){ 0 };
    if (!accept(scanner, "outer") && !(scanner_next_line(scanner) && accept(scanner, "outer")))
        return scanner_expected(scanner, "'outer loop'");
    accept(scanner, "loop");
    const uint32_t first = (uint32_t)mesh->positions.count;
    while (accept(scanner, "vertex"))
        if (!scanner_position(scanner, array_extend(&mesh->positions, 1)))
            return false;
    if (mesh->positions.count < first + 3)
        return scanner_expected(scanner, "'vertex'");
    if (!accept(scanner, "endloop") || !accept(scanner, "endfacet"))
        return scanner_expected(scanner, "'endloop' and 'endfacet'");
    const vec3s normal = facet_normal(source, &mesh->positions.items[first], stated);
    while (mesh->normals.count < mesh->positions.count)
        array_push(&mesh->normals, normal);
    for (uint32_t i = first + 2; i < mesh->positions.count; i++)
        mesh_add_triangle(mesh, first, i - 1, i);
    return model_check_size(source, mesh->positions.count, scanner->error);
}

static bool read_text(struct mesh *mesh, const struct model_source *source, struct buffer *content,
                      struct error *error) {
    struct scanner scanner;
    if (!scanner_start(&scanner, source->path, content, error))
        return false;
    scanner.is_relative = source->is_normalized;
    while (accept(&scanner, "solid")) {
        scanner_next_line(&scanner);
        while (accept(&scanner, "facet"))
            if (!read_facet(mesh, source, &scanner))
                return false;
        if (!accept(&scanner, "endsolid") &&
            !(accept(&scanner, "end") && accept(&scanner, "solid")))
            return scanner_expected(&scanner, "'facet' or 'endsolid'");
        scanner_next_line(&scanner);
    }
    return scanner_is_finished(&scanner) || scanner_expected(&scanner, "'solid'");
}

// The word "solid" says nothing, as many binary headers start with it. But text, even in UTF-16,
// never has two zero bytes together.
static bool is_binary(const struct buffer *content) {
    const size_t length = content->length;
    if (length >= HEADER_BYTES &&
        length - HEADER_BYTES == (size_t)read_uint32(content->data + COUNT_OFFSET) * FACET_BYTES)
        return true;
    return memmem(content->data, length < SNIFFED_BYTES ? length : SNIFFED_BYTES, "\0\0", 2);
}

bool stl_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error) {
    return is_binary(content) ? read_binary(&model->mesh, source, content, error)
                              : read_text(&model->mesh, source, content, error);
}
