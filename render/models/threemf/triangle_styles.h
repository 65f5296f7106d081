// Materials, colours and texture coordinates that a file gives to triangles and their corners. A
// mesh has them only for parts and vertices, so a reader collects them here and applies them last.
#pragma once

#include "render/geometry/mesh.h"

// A zeroed style leaves its triangle to the scene's fill.
struct triangle_style {
    vec4s colors[3];
    vec2s uvs[3];
    bool has_colors, has_texture;
    uint16_t texture;       // an index into the mesh's textures
    uint8_t wrap_u, wrap_v; // each an enum mesh_wrap
    uint8_t layer;          // higher layers are drawn later, over coplanar lower ones
};

// A zeroed one is empty.
struct triangle_styles {
    ARRAY(struct triangle_style) all; // by triangle; the last triangles may have none
};

// Gives a style to a triangle that comes after all those that have one.
void triangle_styles_add(struct triangle_styles *styles, size_t triangle,
                         const struct triangle_style *style);

// Splits the vertices whose corners differ, and sorts the triangles into one part for each
// material. The mesh must hold triangles only and have no parts. Compute normals first, so that
// shading stays smooth across seams.
void triangle_styles_apply(struct triangle_styles *styles, struct mesh *mesh);

void triangle_styles_free(struct triangle_styles *styles);
