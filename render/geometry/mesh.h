// A plain mesh: what every shape, solid and model file becomes before it is drawn.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include <cglm/types-struct.h>

#include "raster/base/array.h"
#include "raster/image.h"
#include "render/geometry/material.h"

enum primitive {
    PRIMITIVE_TRIANGLES,
    PRIMITIVE_TRIANGLE_STRIP,
    PRIMITIVE_TRIANGLE_FAN,
    PRIMITIVE_POINTS,
    PRIMITIVE_LINES,
    PRIMITIVE_LINE_STRIP,
    PRIMITIVE_LINE_LOOP,
};

// A stroked edge. Edges are joined where they share a vertex index, not merely a position.
struct edge {
    uint32_t from, to;
};

// A custom vertex attribute, for a scene's own shaders.
struct mesh_attribute {
    char *name;
    int size;            // numbers for each vertex, 1 to 4
    ARRAY(float) values; // if there are only `size`, every vertex has those
};

// A run of a model's indices that has one material.
struct mesh_part {
    enum primitive primitive;
    size_t first_index, index_count;
    bool has_colors;  // it is drawn with the vertex colours, and not with the fill
    bool has_texture; // textures[texture], times the colours if it has those
    size_t texture;
    enum mesh_wrap wrap_u, wrap_v;

    bool has_material; // materials[material], which the fields above approximate
    size_t material;
    float scale;     // of its node, by which a material's thickness is multiplied; 0 means 1
    bool is_faceted; // physically based shading ignores its normals, and shades each face flat
};

// A zeroed mesh is empty. It owns all that it points to. Each array of vertex data is either empty
// or as long as `positions`.
struct mesh {
    ARRAY(vec3s) positions;
    ARRAY(vec3s) normals;
    ARRAY(vec2s) uvs;           // v = 0 at the top of a texture
    ARRAY(vec4s) colors;        // 0 to 1, not premultiplied
    ARRAY(vec4s) stroke_colors; // likewise
    ARRAY(struct mesh_attribute) attributes;

    enum primitive primitive;
    ARRAY(uint32_t) indices; // a mesh without any has no fill
    ARRAY(struct edge) edges;

    ARRAY(struct mesh_part) parts; // if empty, all the indices are one part
    ARRAY(struct image) textures;

    // What only physically based shading reads.
    ARRAY(struct pbr_material) materials;
    ARRAY(vec2s) material_uvs[MAX_UV_SETS]; // before any map's transform
    ARRAY(vec4s) material_colors;           // in linear light; they multiply the base colour
    ARRAY(vec4s) tangents; // w is 1 or -1, as in glTF; all zero where the file gives none

    bool is_closed; // watertight, every triangle's (b - a) x (c - a) pointing outwards

    // The transform that mesh_normalize() has applied, so that a later pose can repeat it: multiply
    // by `scale`, then add `shift`. A scale of 0 means that there is none.
    struct {
        float scale;
        vec3s shift;
    } normalized;
};

// Far beyond any real use, and still finite as a float when it is squared.
#define MAX_COORDINATE 1e18f

struct bounds {
    vec3s min, max;
};

// Fails on a coordinate that is not a number, or is past MAX_COORDINATE.
bool position_check(vec3s position, struct error *error);

// Empties the mesh but keeps its memory for reuse.
void mesh_clear(struct mesh *mesh);
void mesh_free(struct mesh *mesh);
struct mesh mesh_copy(const struct mesh *mesh);
size_t mesh_bytes(const struct mesh *mesh);

static inline void mesh_add_triangle(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners = array_extend(&mesh->indices, 3);
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

static inline void mesh_add_edge(struct mesh *mesh, uint32_t from, uint32_t to) {
    array_push(&mesh->edges, (struct edge){ from, to });
}

// Adds a copy of a vertex, with all its data, and gives the copy's index.
uint32_t mesh_copy_vertex(struct mesh *mesh, uint32_t vertex);
// Adds a weighted sum of `count` vertices, and gives its index.
uint32_t mesh_blend_vertices(struct mesh *mesh, const uint32_t *vertices, const float *weights,
                             size_t count);
// Later vertices move down, so the mesh must have no indices or edges yet.
void mesh_remove_vertices(struct mesh *mesh, size_t first, size_t count);

// A mesh without parts counts as having one, which covers all its indices.
size_t mesh_part_count(const struct mesh *mesh);
struct mesh_part mesh_part_at(const struct mesh *mesh, size_t index);

// Adds the three edges of every triangle, in p5.js's order: ab, bc, ca.
void mesh_outline_triangles(struct mesh *mesh);

// Finds the attribute, or null.
struct mesh_attribute *mesh_find_attribute(const struct mesh *mesh, const char *name);

// All zero for an empty mesh.
struct bounds mesh_bounds(const struct mesh *mesh);
// Centres the bounding box and scales its longest side to 200.
void mesh_normalize(struct mesh *mesh);
// p5.js's computeNormals(). Smoothing shares normals among vertices that are equal to `decimals`
// places.
void mesh_compute_normals(struct mesh *mesh, bool smooth, int decimals);
