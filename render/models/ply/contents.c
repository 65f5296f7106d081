#include "render/models/ply/contents.h"

#include <math.h>

#include "render/geometry/normals.h"

#define CORNER_LIST "vertex_indices vertex_index vertex_indexes vertex_ids indices"

struct ply_reader {
    struct ply_contents *contents;
    struct ply_parser *parser;
    const struct model_source *source;
    struct error *error;
    bool has_origin;
    double origin[3];
};

static uint32_t to_index(double value) {
    return value >= 0 && value < PLY_NO_INDEX ? (uint32_t)value : PLY_NO_INDEX;
}

// NaN fails the comparison too.
static bool is_usable(double value) {
    return fabs(value) <= MAX_COORDINATE;
}

// PLY has v = 0 at the bottom of a texture.
static vec2s to_uv(double u, double v) {
    return is_usable(u) && is_usable(v) ? (vec2s){ { (float)u, (float)(1 - v) } } : (vec2s){ 0 };
}

// A model that will be normalised is measured from its first vertex, since a float cannot hold the
// detail of survey coordinates.
static vec3s read_position(struct ply_reader *reader, const struct ply_property *const axes[3]) {
    double at[3];
    for (int i = 0; i < 3; i++) {
        at[i] = ply_value(reader->parser, axes[i], 0);
        if (!is_usable(at[i] - reader->origin[i]))
            return (vec3s){ { NAN, 0, 0 } };
    }
    if (reader->source->is_normalized && !reader->has_origin)
        memcpy(reader->origin, at, sizeof at);
    reader->has_origin = true;
    return (vec3s){ { (float)(at[0] - reader->origin[0]), (float)(at[1] - reader->origin[1]),
                      (float)(at[2] - reader->origin[2]) } };
}

static vec3s read_normal(const struct ply_parser *parser,
                         const struct ply_property *const axes[3]) {
    vec3s normal;
    for (int i = 0; i < 3; i++) {
        const double value = ply_value(parser, axes[i], 0);
        normal.raw[i] = is_usable(value) ? (float)value : NAN;
    }
    return unit_or_zero(normal);
}

static bool read_vertices(struct ply_reader *reader, struct ply_element *element) {
    struct ply_contents *contents = reader->contents;
    struct ply_parser *parser = reader->parser;
    const struct ply_property *const position[] = { ply_find(element, "x"), ply_find(element, "y"),
                                                    ply_find(element, "z") };
    const struct ply_property *const normal[] = { ply_find(element, "nx normal_x"),
                                                  ply_find(element, "ny normal_y"),
                                                  ply_find(element, "nz normal_z") };
    const struct ply_property *u = ply_find(element, "s u texture_u texture_s tx");
    const struct ply_property *v = ply_find(element, "t v texture_v texture_t ty");
    if (!position[0] || !position[1])
        return fail(reader->error, ERROR_INPUT, "the vertices of '%s' have no x and y",
                    reader->source->path);
    if (ply_find(element, "f_dc_0") && ply_find(element, "scale_0") &&
        facts_add_omission(reader->source->facts, "the shapes of Gaussian splats"))
        warn(reader->error, "'%s' holds Gaussian splats; only their centres are drawn, as points",
             reader->source->path);
    ply_colors_start(&contents->vertex_colors, element);
    for (size_t row = 0; row < element->row_count; row++) {
        if (!ply_read_row(parser, element))
            return false;
        array_push(&contents->positions, read_position(reader, position));
        if (normal[0])
            array_push(&contents->normals, read_normal(parser, normal));
        if (u && v)
            array_push(&contents->uvs, to_uv(ply_value(parser, u, 0), ply_value(parser, v, 0)));
        ply_colors_add(&contents->vertex_colors, parser);
    }
    ply_colors_finish(&contents->vertex_colors);
    memcpy(reader->source->facts->origin, reader->origin, sizeof reader->origin);
    return true;
}

// Gives where the face's texture coordinates start, or SIZE_MAX unless each corner has a pair.
static size_t read_corner_uvs(struct ply_reader *reader, const struct ply_property *list,
                              size_t corner_count) {
    if (!list || list->value_count != 2 * corner_count)
        return SIZE_MAX;
    const double *values = reader->parser->values.items + list->first_value;
    for (size_t i = 0; i < corner_count; i++)
        array_push(&reader->contents->corner_uvs, to_uv(values[2 * i], values[2 * i + 1]));
    return reader->contents->corner_uvs.count - corner_count;
}

static const struct ply_property *find_corner_list(struct ply_reader *reader,
                                                   const struct ply_element *element) {
    const struct ply_property *list = ply_find(element, CORNER_LIST);
    if (!list)
        error_set(reader->error, ERROR_INPUT, "the faces of '%s' have no 'vertex_indices'",
                  reader->source->path);
    return list;
}

static bool read_faces(struct ply_reader *reader, struct ply_element *element) {
    struct ply_contents *contents = reader->contents;
    struct ply_parser *parser = reader->parser;
    const struct ply_property *corners = find_corner_list(reader, element);
    const struct ply_property *uvs = ply_find(element, "texcoord texcoords");
    const struct ply_property *texture = ply_find(element, "texnumber");
    const struct ply_property *material = ply_find(element, "material_index");
    if (!corners)
        return false;
    ply_colors_start(&contents->face_colors, element);
    for (size_t row = 0; row < element->row_count; row++) {
        if (!ply_read_row(parser, element))
            return false;
        for (size_t i = 0; i < corners->value_count; i++)
            array_push(&contents->corners,
                       to_index(parser->values.items[corners->first_value + i]));
        array_push(&contents->face_ends, contents->corners.count);
        const struct ply_face_material found = {
            .texture = to_index(ply_value(parser, texture, 0)),
            .material = to_index(ply_value(parser, material, -1)),
            .first_uv = read_corner_uvs(reader, uvs, corners->value_count),
        };
        if (uvs || texture || material)
            array_push(&contents->face_materials, found);
        ply_colors_add(&contents->face_colors, parser);
        if (!model_check_size(reader->source, contents->corners.count, reader->error))
            return false;
    }
    ply_colors_finish(&contents->face_colors);
    return true;
}

// An index of -1 restarts the strip. Triangles that repeat a vertex only join strips together.
static void add_strip(struct ply_contents *contents, const double *indices, size_t count) {
    for (size_t i = 0, length = 0; i < count; i++) {
        length = indices[i] < 0 || indices[i] == UINT32_MAX ? 0 : length + 1;
        if (length < 3)
            continue;
        const bool is_flipped = length % 2 == 0;
        const uint32_t a = to_index(indices[i - 2 + is_flipped]);
        const uint32_t b = to_index(indices[i - 1 - is_flipped]), c = to_index(indices[i]);
        if (a != b && b != c && c != a)
            memcpy(array_extend(&contents->strip_corners, 3), (uint32_t[]){ a, b, c },
                   3 * sizeof a);
    }
}

static bool read_strips(struct ply_reader *reader, struct ply_element *element) {
    const struct ply_property *corners = find_corner_list(reader, element);
    for (size_t row = 0; corners && row < element->row_count; row++) {
        if (!ply_read_row(reader->parser, element))
            return false;
        if (corners->value_count)
            add_strip(reader->contents, reader->parser->values.items + corners->first_value,
                      corners->value_count);
        if (!model_check_size(reader->source, reader->contents->strip_corners.count, reader->error))
            return false;
    }
    return corners;
}

static void add_edge(struct ply_reader *reader, double from, double to) {
    array_push(&reader->contents->edge_ends, to_index(from));
    array_push(&reader->contents->edge_ends, to_index(to));
    ply_colors_add(&reader->contents->edge_colors, reader->parser);
}

// An edge names its two ends, or lists the vertices of a polyline.
static bool read_edges(struct ply_reader *reader, struct ply_element *element) {
    struct ply_parser *parser = reader->parser;
    const struct ply_property *from = ply_find(element, "vertex1 v1");
    const struct ply_property *to = ply_find(element, "vertex2 v2");
    const struct ply_property *list = ply_find(element, CORNER_LIST);
    ply_colors_start(&reader->contents->edge_colors, element);
    for (size_t row = 0; row < element->row_count; row++) {
        if (!ply_read_row(parser, element))
            return false;
        if (from && to)
            add_edge(reader, ply_value(parser, from, -1), ply_value(parser, to, -1));
        for (size_t i = 1; list && i < list->value_count; i++)
            add_edge(reader, parser->values.items[list->first_value + i - 1],
                     parser->values.items[list->first_value + i]);
        if (!model_check_size(reader->source, reader->contents->edge_ends.count, reader->error))
            return false;
    }
    ply_colors_finish(&reader->contents->edge_colors);
    return true;
}

static bool read_materials(struct ply_reader *reader, struct ply_element *element) {
    ply_colors_start(&reader->contents->material_colors, element);
    for (size_t row = 0; row < element->row_count; row++) {
        if (!ply_read_row(reader->parser, element))
            return false;
        ply_colors_add(&reader->contents->material_colors, reader->parser);
    }
    ply_colors_finish(&reader->contents->material_colors);
    return true;
}

static bool skip_rows(struct ply_reader *reader, struct ply_element *element) {
    // Cameras and a scanner's grid are common, and hold nothing that a viewer would miss.
    if (!word_is(element->name, "camera") && !word_is(element->name, "range_grid"))
        model_omit(reader->source, reader->error, "the '%.*s' elements", (int)element->name.length,
                   element->name.text);
    for (size_t row = 0; element->properties.count && row < element->row_count; row++)
        if (!ply_read_row(reader->parser, element))
            return false;
    return true;
}

static bool read_elements(struct ply_reader *reader) {
    static const struct {
        const char *name;
        bool (*read)(struct ply_reader *reader, struct ply_element *element);
    } kinds[] = {
        { "vertex", read_vertices }, { "face", read_faces },         { "tristrips", read_strips },
        { "edge", read_edges },      { "material", read_materials },
    };
    bool is_seen[COUNT_OF(kinds)] = { 0 };
    array_each (element, &reader->parser->elements) {
        if (!element->row_count)
            continue;
        if (!model_check_size(reader->source, element->row_count, reader->error))
            return false;
        size_t kind = 0;
        while (kind < COUNT_OF(kinds) && (is_seen[kind] || !element->properties.count ||
                                          !word_is(element->name, kinds[kind].name)))
            kind++;
        if (kind < COUNT_OF(kinds))
            is_seen[kind] = true;
        if (!(kind < COUNT_OF(kinds) ? kinds[kind].read : skip_rows)(reader, element))
            return false;
    }
    if (ply_has_more(reader->parser))
        warn(reader->error, "'%s' holds more than its header declares; the rest is ignored",
             reader->source->path);
    return true;
}

bool ply_contents_read(struct ply_contents *contents, const struct model_source *source,
                       struct buffer *bytes, struct error *error) {
    struct ply_reader reader = { contents, &contents->parser, source, .error = error };
    return ply_read_header(&contents->parser, source->path, bytes, error) && read_elements(&reader);
}

void ply_contents_free(struct ply_contents *contents) {
    ply_parser_free(&contents->parser);
    array_free(&contents->positions);
    array_free(&contents->normals);
    array_free(&contents->uvs);
    array_free(&contents->vertex_colors.all);
    array_free(&contents->corners);
    array_free(&contents->face_ends);
    array_free(&contents->corner_uvs);
    array_free(&contents->face_materials);
    array_free(&contents->face_colors.all);
    array_free(&contents->material_colors.all);
    array_free(&contents->strip_corners);
    array_free(&contents->edge_ends);
    array_free(&contents->edge_colors.all);
}
