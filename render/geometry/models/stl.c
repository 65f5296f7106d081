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

// Gives normals to the vertices that were added last.
static void end_facet(struct mesh *mesh, const struct model_source *source, vec3s normal) {
    const vec3s *corners = mesh->positions.items + mesh->normals.count;
    if (source->has_sharp_edges || (normal.x == 0 && normal.y == 0 && normal.z == 0))
        normal = triangle_normal(corners[0], corners[1], corners[2]);
    while (mesh->normals.count < mesh->positions.count)
        array_push(&mesh->normals, normal);
}

static float read_float(const char *at) {
    const uint32_t bits = read_uint32(at);
    float number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static inline vec3s read_vector(const char *at) {
    return (vec3s){ { read_float(at), read_float(at + 4), read_float(at + 8) } };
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

static bool read_binary(struct mesh *mesh, const struct model_source *source,
                        const struct buffer *content, struct error *error) {
    size_t count = 0;
    if (!count_facets(source, content, &count, error))
        return false;
    array_reserve(&mesh->positions, 3 * count);
    array_reserve(&mesh->normals, 3 * count);
    array_reserve(&mesh->indices, 3 * count);
    for (uint32_t i = 0; i < count; i++) {
        const char *facet = content->data + HEADER_BYTES + (size_t)i * FACET_BYTES;
        for (size_t k = 1; k <= 3; k++) {
            array_push(&mesh->positions, read_vector(facet + k * sizeof(vec3s)));
            if (!position_check(array_last(&mesh->positions), error)) {
                error_prefix(error, "'%s', triangle %u: ", source->path, i + 1);
                return false;
            }
        }
        end_facet(mesh, source,
                  source->has_sharp_edges ? (vec3s){ 0 } : unit_or_zero(read_vector(facet)));
        mesh_add_triangle(mesh, 3 * i, 3 * i + 1, 3 * i + 2);
    }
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
    const vec3s normal = accept(scanner, "normal") ? scanner_normal(scanner) : (vec3s){ 0 };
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
    end_facet(mesh, source, normal);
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
