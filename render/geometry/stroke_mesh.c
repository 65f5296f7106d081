#include "render/geometry/stroke_mesh.h"

#include <cglm/struct/vec3.h>

static vec3s direction(const struct mesh *mesh, uint32_t from, uint32_t to) {
    const vec3s *positions = mesh->positions.items;
    const vec3s step = glms_vec3_sub(positions[to], positions[from]);
    return glms_vec3_divs(step, fmaxf(glms_vec3_norm(step), FLT_MIN));
}

struct quad {
    uint32_t vertices[4]; // of the mesh, around the quad
    float sides[4];
    vec3s tangent_in, tangent_out;
};

static void add_quad(struct stroke_mesh *strokes, const struct mesh *mesh,
                     const struct quad *quad) {
    static const uint32_t corners[] = { 0, 1, 2, 0, 2, 3 };
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        array_push(&strokes->indices, (uint32_t)strokes->vertices.count + corners[i]);
    for (int i = 0; i < 4; i++) {
        const uint32_t vertex = quad->vertices[i];
        const vec4s color =
            mesh->stroke_colors.count ? mesh->stroke_colors.items[vertex] : (vec4s){ .a = 1 };
        array_push(&strokes->vertices,
                   (struct stroke_vertex){ mesh->positions.items[vertex], quad->tangent_in,
                                           quad->tangent_out, quad->sides[i], color });
    }
}

static void add_segment(struct stroke_mesh *strokes, const struct mesh *mesh, uint32_t from,
                        uint32_t to) {
    const vec3s along = direction(mesh, from, to);
    add_quad(strokes, mesh,
             &(struct quad){ { from, from, to, to }, { 1, -1, -1, 1 }, along, along });
}

static void add_cap(struct stroke_mesh *strokes, const struct mesh *mesh, uint32_t at,
                    uint32_t other) {
    add_quad(strokes, mesh,
             &(struct quad){ .vertices = { at, at, at, at },
                             .sides = { 1, -1, -2, 2 },
                             .tangent_in = direction(mesh, other, at) });
}

static void add_join(struct stroke_mesh *strokes, const struct mesh *mesh, const struct piece *join,
                     float side) {
    const uint32_t at = join->at;
    add_quad(strokes, mesh,
             &(struct quad){ .vertices = { at, at, at, at },
                             .sides = { side, 0, 3 * side, 2 * side },
                             .tangent_in = direction(mesh, join->other, at),
                             .tangent_out = direction(mesh, at, join->next) });
}

void stroke_mesh_build(struct stroke_mesh *strokes, const struct outline *outline,
                       const struct mesh *mesh) {
    strokes->vertices.count = strokes->indices.count = 0;
    array_each (piece, &outline->pieces)
        if (piece->kind == PIECE_SEGMENT || piece->kind == PIECE_LONE)
            add_segment(strokes, mesh, piece->at, piece->other);
    strokes->extent.segments_end = strokes->indices.count;

    array_each (piece, &outline->pieces) {
        if (piece->kind == PIECE_JOIN)
            add_join(strokes, mesh, piece, 1);
        if (piece->kind == PIECE_CAP || piece->kind == PIECE_LONE)
            add_cap(strokes, mesh, piece->at, piece->other);
        if (piece->kind == PIECE_LONE)
            add_cap(strokes, mesh, piece->other, piece->at);
    }
    strokes->extent.corners_end = strokes->indices.count;

    array_each (piece, &outline->pieces)
        if (piece->kind == PIECE_JOIN)
            add_join(strokes, mesh, piece, -1);
    strokes->extent.index_count = strokes->indices.count;
    strokes->extent.vertex_count = strokes->vertices.count;
}

void stroke_mesh_free(struct stroke_mesh *strokes) {
    array_free(&strokes->vertices);
    array_free(&strokes->indices);
}
