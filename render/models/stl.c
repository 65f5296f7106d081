// Binary STL, and the choice between it and text. As in p5.js, each triangle has its own vertices
// and the file's normal.
#include <string.h>

#include "render/models/faces.h"
#include "render/models/little_endian.h"
#include "render/models/model.h"
#include "render/models/readers.h"
#include "render/models/stl_text.h"

enum {
    COUNT_OFFSET = 80,
    HEADER_BYTES = 84,
    FACET_BYTES = 50, // a normal, three corners, and a 16-bit attribute
    ATTRIBUTE_OFFSET = 48,
    COLOR_FLAG = 0x8000, // the attribute's top bit; the rest are three channels of five bits
    SNIFFED_BYTES = 512,
};

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "binary facets are copied as they lie");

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

static unsigned facet_attribute(const struct buffer *content, size_t facet) {
    const char *at = content->data + HEADER_BYTES + facet * FACET_BYTES + ATTRIBUTE_OFFSET;
    return (uint8_t)at[0] | (unsigned)(uint8_t)at[1] << 8;
}

// Where a file keeps its colours. Materialise Magics writes "COLOR=" and the model's colour in the
// header, clears the flag of a facet with its own colour, and has red in the low bits. VisCAM and
// SolidView set the flag instead, and have blue in the low bits.
struct stl_colors {
    const uint8_t *model_color; // null unless the header has one
    bool has_facet_colors;
    unsigned flag; // of a facet with its own colour
};

static struct stl_colors find_colors(const struct buffer *content, size_t count) {
    static const char KEY[] = "COLOR=";
    const char *key = memmem(content->data, COUNT_OFFSET - 3, KEY, strlen(KEY));
    unsigned in_any = 0, in_all = UINT16_MAX;
    for (size_t i = 0; i < count; i++) {
        in_any |= facet_attribute(content, i);
        in_all &= facet_attribute(content, i);
    }
    if (!key)
        return (struct stl_colors){ NULL, in_any & COLOR_FLAG && in_all != UINT16_MAX, COLOR_FLAG };
    // MeshLab writes the header and channels of Magics, but sets every facet's flag. Other writers
    // leave all attributes at zero, which does not mean black.
    const bool is_meshlab = in_all & COLOR_FLAG && in_any != COLOR_FLAG && in_all != UINT16_MAX;
    return (struct stl_colors){ (const uint8_t *)key + strlen(KEY), in_any != 0,
                                is_meshlab ? COLOR_FLAG : 0 };
}

static vec4s facet_color(const struct stl_colors *colors, unsigned attribute, bool is_own) {
    vec4s color = { { 1, 1, 1, 1 } };
    for (int i = 0; i < 3; i++) {
        const int shift = 5 * (colors->model_color ? i : 2 - i);
        if (is_own)
            color.raw[i] = (float)(attribute >> shift & 31) / 31;
        else if (colors->model_color)
            color.raw[i] = (float)colors->model_color[i] / 255;
    }
    return color;
}

// Adds indices, colours and parts. Facets without a colour come first, so two parts are enough.
static void add_colored_facets(struct mesh *mesh, const struct stl_colors *colors,
                               const struct buffer *content, size_t count) {
    vec4s *vertex_colors = array_extend(&mesh->colors, 3 * count);
    for (int has_color = 0; has_color <= 1; has_color++) {
        for (uint32_t i = 0; i < count; i++) {
            const unsigned attribute = facet_attribute(content, i);
            const bool is_own =
                colors->has_facet_colors && (attribute & COLOR_FLAG) == colors->flag;
            if ((is_own || colors->model_color) != has_color)
                continue;
            for (uint32_t k = 3 * i; k < 3 * i + 3; k++)
                vertex_colors[k] = facet_color(colors, attribute, is_own);
            mesh_add_triangle(mesh, 3 * i, 3 * i + 1, 3 * i + 2);
        }
        model_end_part(mesh, (struct mesh_part){ .has_colors = has_color });
    }
}

// p5.js ignores an STL's colours, so they are read only where the source departs from it.
static void add_facets(struct mesh *mesh, const struct model_source *source,
                       const struct buffer *content, size_t count) {
    const struct stl_colors colors =
        source->has_sharp_edges ? find_colors(content, count) : (struct stl_colors){ 0 };
    if (colors.model_color || colors.has_facet_colors) {
        add_colored_facets(mesh, &colors, content, count);
        return;
    }
    uint32_t *indices = array_extend(&mesh->indices, 3 * count);
    for (uint32_t i = 0; i < 3 * count; i++)
        indices[i] = i;
}

// The positions are packed in place in the file's buffer, since allocating fresh pages would cost
// more than all the rest.
static bool read_binary(struct mesh *mesh, const struct model_source *source,
                        struct buffer *content, struct error *error) {
    size_t count = 0;
    if (!count_facets(source, content, &count, error))
        return false;
    add_facets(mesh, source, content, count);
    const char *facet = content->data + HEADER_BYTES;
    vec3s *corners = mesh->positions.items = (vec3s *)content->data;
    mesh->positions.count = mesh->positions.capacity = 3 * count;
    *content = (struct buffer){ 0 };
    vec3s *normals = array_extend(&mesh->normals, 3 * count);
    for (uint32_t i = 0; i < 3 * count; i += 3, facet += FACET_BYTES) {
        vec3s stated;
        memcpy(&stated, facet, sizeof stated);
        memmove(&corners[i], facet + sizeof stated, 3 * sizeof *corners);
        const vec3s normal = stl_facet_normal(source, &corners[i], stated);
        for (uint32_t k = i; k < i + 3; k++) {
            if (!position_check(corners[k], error)) {
                error_prefix(error, "'%s', triangle %u: ", source->path, i / 3 + 1);
                return false;
            }
            normals[k] = normal;
        }
    }
    mesh->positions.items = memory_resize(corners, 3 * count, sizeof *corners);
    return true;
}

// The word "solid" says nothing, as many binary headers start with it. But text, even in UTF-16,
// never has two zero bytes together.
static bool is_binary(const struct buffer *content) {
    const size_t length = content->length;
    if (length >= HEADER_BYTES &&
        length - HEADER_BYTES == (size_t)read_uint32(content->data + COUNT_OFFSET) * FACET_BYTES)
        return true;
    if (stl_is_padded_text(content))
        return false;
    return memmem(content->data, length < SNIFFED_BYTES ? length : SNIFFED_BYTES, "\0\0", 2);
}

bool stl_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error) {
    return is_binary(content) ? read_binary(&model->mesh, source, content, error)
                              : stl_read_text(&model->mesh, source, content, error);
}
