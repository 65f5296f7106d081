// Builds a mesh from a PLY file: its faces, strips and edges, or else a point cloud.
#include <math.h>

#include <cglm/struct/vec4.h>

#include "render/geometry/normals.h"
#include "render/models/faces.h"
#include "render/models/model.h"
#include "render/models/ply/contents.h"
#include "render/models/readers.h"
#include "render/models/textures.h"
#include "render/models/threemf/triangle_styles.h"

// One of the header's TextureFile lines. It is loaded when a face first uses it.
struct ply_texture {
    bool is_requested;
    struct mesh_part material;
};

struct ply_builder {
    const struct model_source *source;
    struct error *error;
    struct ply_contents contents;
    struct mesh *mesh;

    uint32_t *mesh_vertices; // for each of the file's vertices; PLY_NO_INDEX if it was dropped
    ARRAY(uint32_t) face;    // the mesh's vertices for the face or edge being added
    struct triangle_styles styles;
    struct textures textures;
    struct ply_texture *named_textures;
    bool has_vertex_colors;
    ARRAY(uint32_t) line_ends, points; // from faces of two corners and of one
};

// Where a face's colour, texture and texture coordinates come from. Pointers are null for none.
struct ply_face_style {
    const vec4s *color;
    const vec2s *uvs; // one for each corner
    struct mesh_part material;
};

// Scanners write NaN where they saw nothing, so such vertices are dropped with their faces.
static void add_vertices(struct ply_builder *builder) {
    const struct ply_contents *contents = &builder->contents;
    struct mesh *mesh = builder->mesh;
    const size_t count = contents->positions.count;
    builder->has_vertex_colors = contents->vertex_colors.all.count > 0;
    builder->mesh_vertices = memory_zeroed(count, sizeof *builder->mesh_vertices);
    for (size_t i = 0; i < count; i++) {
        const bool is_dropped = isnan(contents->positions.items[i].x);
        builder->mesh_vertices[i] = is_dropped ? PLY_NO_INDEX : (uint32_t)mesh->positions.count;
        if (is_dropped)
            continue;
        array_push(&mesh->positions, contents->positions.items[i]);
        if (contents->normals.count)
            array_push(&mesh->normals, contents->normals.items[i]);
        if (contents->uvs.count)
            array_push(&mesh->uvs, contents->uvs.items[i]);
        if (builder->has_vertex_colors)
            array_push(&mesh->colors, contents->vertex_colors.all.items[i]);
    }
    const size_t dropped = count - mesh->positions.count;
    if (dropped)
        warn(builder->error,
             "'%s' has %zu %s with a coordinate that is not a finite number, which %s left out",
             builder->source->path, dropped, dropped == 1 ? "vertex" : "vertices",
             dropped == 1 ? "is" : "are");
}

// Sets `face` to the mesh's vertices for these corners, or empties it if one of them was dropped.
static bool map_corners(struct ply_builder *builder, const uint32_t *corners, size_t count) {
    const size_t vertex_count = builder->contents.positions.count;
    bool is_whole = true;
    builder->face.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (corners[i] >= vertex_count)
            return fail(builder->error, ERROR_INPUT,
                        "'%s' uses a vertex that it does not have: it has %zu, counted from 0",
                        builder->source->path, vertex_count);
        array_push(&builder->face, builder->mesh_vertices[corners[i]]);
        is_whole = is_whole && array_last(&builder->face) != PLY_NO_INDEX;
    }
    if (!is_whole)
        builder->face.count = 0;
    return true;
}

static bool use_texture(struct ply_builder *builder, uint32_t number, struct mesh_part *material) {
    if (number >= builder->contents.parser.texture_names.count)
        return true;
    struct ply_texture *texture = &builder->named_textures[number];
    const struct texture_request request = { builder->source->path,
                                             builder->contents.parser.texture_names.items[number],
                                             .alpha = { ALPHA_OPAQUE, 0 } };
    if (!texture->is_requested && !textures_use(&builder->textures, &request, &texture->material))
        return false;
    texture->is_requested = true;
    *material = texture->material;
    return true;
}

// A scan with several kinds of colour has the same picture in each, so only the finest is drawn:
// the texture, or else the vertices' colours, or else the face's.
static bool find_face_style(struct ply_builder *builder, size_t face,
                            struct ply_face_style *style) {
    const struct ply_contents *contents = &builder->contents;
    const struct ply_face_material own =
        face < contents->face_materials.count
            ? contents->face_materials.items[face]
            : (struct ply_face_material){ .material = PLY_NO_INDEX, .first_uv = SIZE_MAX };
    if (own.first_uv != SIZE_MAX)
        style->uvs = &contents->corner_uvs.items[own.first_uv];
    if ((style->uvs || contents->uvs.count) && !use_texture(builder, own.texture, &style->material))
        return false;
    if (builder->has_vertex_colors)
        return true;
    if (face < contents->face_colors.all.count)
        style->color = &contents->face_colors.all.items[face];
    else if (own.material < contents->material_colors.all.count)
        style->color = &contents->material_colors.all.items[own.material];
    return true;
}

// The texture coordinates of one of the face's vertices. Tessellation may add a vertex that is no
// corner, which takes the first corner's.
static vec2s corner_uv(const struct ply_builder *builder, const vec2s *uvs, uint32_t vertex) {
    enum { MAX_SEARCHED_CORNERS = 1024 }; // keeps a huge polygon from taking quadratic time
    for (size_t i = 0; i < builder->face.count && i < MAX_SEARCHED_CORNERS; i++)
        if (builder->face.items[i] == vertex)
            return uvs[i];
    return uvs[0];
}

static void style_triangle(struct ply_builder *builder, size_t triangle,
                           const struct ply_face_style *face) {
    const struct mesh *mesh = builder->mesh;
    const bool has_texture = face->material.has_texture;
    struct triangle_style style = {
        .has_colors = !has_texture && (face->color || builder->has_vertex_colors),
        .has_texture = has_texture,
        .texture = (uint16_t)face->material.texture,
    };
    for (size_t i = 0; i < 3; i++) {
        const uint32_t vertex = mesh->indices.items[3 * triangle + i];
        if (style.has_colors)
            style.colors[i] = face->color ? *face->color : mesh->colors.items[vertex];
        if (face->uvs)
            style.uvs[i] = corner_uv(builder, face->uvs, vertex);
        else if (mesh->uvs.count)
            style.uvs[i] = mesh->uvs.items[vertex];
    }
    triangle_styles_add(&builder->styles, triangle, &style);
}

static bool needs_styles(const struct ply_contents *contents) {
    return contents->face_materials.count || contents->parser.texture_names.count ||
           (contents->face_colors.all.count && !contents->vertex_colors.all.count);
}

// `face` is the face's number, or SIZE_MAX for a triangle of a strip.
static bool add_face(struct ply_builder *builder, const uint32_t *corners, size_t count,
                     size_t face) {
    struct mesh *mesh = builder->mesh;
    if (!map_corners(builder, corners, count))
        return false;
    if (builder->face.count == 1)
        array_push(&builder->points, builder->face.items[0]);
    for (size_t i = 0; builder->face.count == 2 && i < 2; i++)
        array_push(&builder->line_ends, builder->face.items[i]);
    if (builder->face.count < 3)
        return true;
    const size_t first_triangle = mesh->indices.count / 3;
    if (!model_add_face(mesh, builder->face.items, count, builder->error))
        return false;
    if (needs_styles(&builder->contents)) {
        struct ply_face_style style = { 0 };
        if (!find_face_style(builder, face, &style))
            return false;
        for (size_t i = first_triangle; i < mesh->indices.count / 3; i++)
            style_triangle(builder, i, &style);
    }
    return model_check_size(builder->source, mesh->indices.count, builder->error);
}

static bool add_faces(struct ply_builder *builder) {
    const struct ply_contents *contents = &builder->contents;
    for (size_t face = 0, start = 0; face < contents->face_ends.count; face++) {
        const size_t end = contents->face_ends.items[face];
        if (end > start && !add_face(builder, &contents->corners.items[start], end - start, face))
            return false;
        start = end;
    }
    for (size_t i = 0; i < contents->strip_corners.count; i += 3)
        if (!add_face(builder, &contents->strip_corners.items[i], 3, SIZE_MAX))
            return false;
    return true;
}

// Gives a vertex with that colour. The triangles may have changed or may share the original's.
static uint32_t colored_vertex(struct mesh *mesh, uint32_t vertex, vec4s color) {
    while (mesh->colors.count < mesh->positions.count)
        array_push(&mesh->colors, glms_vec4_one());
    if (glms_vec4_eqv(mesh->colors.items[vertex], color))
        return vertex;
    const uint32_t copy = mesh_copy_vertex(mesh, vertex);
    mesh->colors.items[copy] = color;
    return copy;
}

static bool add_edges(struct ply_builder *builder) {
    const struct ply_contents *contents = &builder->contents;
    struct mesh *mesh = builder->mesh;
    const bool has_edge_colors = contents->edge_colors.all.count > 0;
    const bool has_colors = has_edge_colors || builder->has_vertex_colors;
    for (size_t i = 0; i < contents->edge_ends.count; i += 2) {
        const uint32_t *ends = &contents->edge_ends.items[i];
        if (!map_corners(builder, ends, 2))
            return false;
        for (size_t k = 0; k < builder->face.count; k++) {
            uint32_t vertex = builder->face.items[k];
            if (has_colors)
                vertex =
                    colored_vertex(mesh, vertex,
                                   has_edge_colors ? contents->edge_colors.all.items[i / 2]
                                                   : contents->vertex_colors.all.items[ends[k]]);
            array_push(&mesh->indices, vertex);
        }
    }
    model_end_part(mesh, (struct mesh_part){ PRIMITIVE_LINES, .has_colors = has_colors });
    return true;
}

static void add_lines_and_points(struct ply_builder *builder) {
    struct mesh *mesh = builder->mesh;
    const bool has_colors = builder->has_vertex_colors;
    array_each (vertex, &builder->line_ends)
        array_push(&mesh->indices, *vertex);
    model_end_part(mesh, (struct mesh_part){ PRIMITIVE_LINES, .has_colors = has_colors });
    array_each (vertex, &builder->points)
        array_push(&mesh->indices, *vertex);
    const bool is_cloud = !mesh->indices.count;
    for (uint32_t i = 0; is_cloud && i < mesh->positions.count; i++)
        array_push(&mesh->indices, i);
    model_end_part(mesh, (struct mesh_part){ PRIMITIVE_POINTS, .has_colors = has_colors });
}

static bool build(struct ply_builder *builder) {
    const size_t texture_count = builder->contents.parser.texture_names.count;
    builder->named_textures = memory_zeroed(texture_count, sizeof *builder->named_textures);
    add_vertices(builder);
    if (!add_faces(builder))
        return false;
    if (texture_count && !builder->textures.known.count)
        warn(builder->error, "'%s' names a texture that none of its faces uses, so it is not drawn",
             builder->source->path);
    mesh_fill_creased_normals(builder->mesh);
    triangle_styles_apply(&builder->styles, builder->mesh);
    if (!add_edges(builder))
        return false;
    add_lines_and_points(builder);
    return true;
}

bool ply_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error) {
    struct ply_builder builder = { source, error, .mesh = &model->mesh,
                                   .textures = { &model->mesh, source, .error = error } };
    const bool is_read =
        ply_contents_read(&builder.contents, source, content, error) && build(&builder);
    ply_contents_free(&builder.contents);
    triangle_styles_free(&builder.styles);
    textures_free(&builder.textures);
    free(builder.named_textures);
    free(builder.mesh_vertices);
    array_free(&builder.face);
    array_free(&builder.line_ends);
    array_free(&builder.points);
    return is_read;
}
