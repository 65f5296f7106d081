// A plain mesh: what every shape, solid and model file becomes before it is drawn.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include <cglm/types-struct.h>

#include "raster/base/array.h"
#include "raster/image.h"

enum primitive {
    PRIMITIVE_TRIANGLES,
    PRIMITIVE_TRIANGLE_STRIP,
    PRIMITIVE_TRIANGLE_FAN,
    PRIMITIVE_POINTS,
    PRIMITIVE_LINES,
    PRIMITIVE_LINE_STRIP,
    PRIMITIVE_LINE_LOOP,
};

// A stroked edge between two vertices. Edges that share a vertex, not just a place, are joined.
struct edge {
    uint32_t from, to;
};

// A vertex attribute with a name of the scene's choosing, for its own shaders.
struct mesh_attribute {
    char *name;
    int size;            // numbers for each vertex, 1 to 4
    ARRAY(float) values; // `size` of them alone hold for every vertex
};

// How a model's texture continues outside the coordinates 0 to 1.
enum mesh_wrap { MESH_WRAP_REPEAT, MESH_WRAP_CLAMP, MESH_WRAP_MIRROR };

// A run of a model's indices that has one material.
struct mesh_part {
    enum primitive primitive;
    size_t first_index, index_count;
    bool has_colors;  // the mesh's colours count here; otherwise the fill does
    bool has_texture; // textures[texture], times the colours if it has those
    size_t texture;
    enum mesh_wrap wrap_u, wrap_v;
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
    ARRAY(uint32_t) indices; // always given: a mesh without any has no fill
    ARRAY(struct edge) edges;

    ARRAY(struct mesh_part) parts; // none: one part of all the indices, coloured if `colors` is
    ARRAY(struct image) textures;

    bool is_closed; // watertight, every triangle's (b - a) x (c - a) pointing outwards

    // What mesh_normalize() has done to positions, for a later pose to repeat: times `scale`, plus
    // `shift`. A scale of 0 stands for nothing done.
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

// Empties the mesh but keeps its memory, for one that is rebuilt for every shape.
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

// Adds a copy of a vertex, with all its data, and gives the copy's number.
uint32_t mesh_copy_vertex(struct mesh *mesh, uint32_t vertex);
// The same for a weighted sum of `count` vertices.
uint32_t mesh_blend_vertices(struct mesh *mesh, const uint32_t *vertices, const float *weights,
                             size_t count);

// The parts to draw: the mesh's own, or else the one that stands for all of it.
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
