// What a PLY file lists, with its indices not yet checked. Elements may come in any order, so all
// are read before the mesh is built.
#pragma once

#include "render/models/model.h"
#include "render/models/ply/colors.h"

// An index that is missing, negative or not a number.
#define PLY_NO_INDEX UINT32_MAX

// What a face has beside its corners and colour.
struct ply_face_material {
    uint32_t texture;  // an index into the parser's texture names
    uint32_t material; // an index into `material_colors`
    size_t first_uv;   // in `corner_uvs`; SIZE_MAX if its corners have none
};

struct ply_contents {
    struct ply_parser parser;

    ARRAY(vec3s) positions; // x is NaN for a vertex that cannot be drawn
    ARRAY(vec3s) normals;   // empty, or one for each position
    ARRAY(vec2s) uvs;       // likewise
    struct ply_colors vertex_colors;

    ARRAY(uint32_t) corners; // the vertices of one face after another
    ARRAY(size_t) face_ends; // for each face, where in `corners` it ends
    ARRAY(vec2s) corner_uvs;
    ARRAY(struct ply_face_material) face_materials; // by face; later faces may have none
    struct ply_colors face_colors;                  // likewise
    struct ply_colors material_colors;

    ARRAY(uint32_t) strip_corners; // triangles, three corners each
    ARRAY(uint32_t) edge_ends;     // in pairs
    struct ply_colors edge_colors;
};

// Fills zeroed `contents`, which the caller frees whatever the result. `bytes` must outlive them.
bool ply_contents_read(struct ply_contents *contents, const struct model_source *source,
                       struct buffer *bytes, struct error *error);
void ply_contents_free(struct ply_contents *contents);
