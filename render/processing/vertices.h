// Shapes as Processing's shaders take them: triangles for fills, strokes and points alike.
#pragma once

#include "render/processing/extras.h"
#include "render/webgl/batch/shape.h"

// shaders/processing/default.glsl has the same numbers.
enum p3d_kind { P3D_FILL = 1, P3D_TEXTURED_FILL = 2, P3D_LINE = 4, P3D_POINT = 8 };
enum { P3D_ANY_FILL = P3D_FILL | P3D_TEXTURED_FILL };

struct p3d_vertex {
    vec3s position;
    float kind;
    vec4s color;
    vec4s aside; // a fill's normal, a line's direction or a point's offset
    vec2s uv;
    vec3s ambient;
};

// Material properties that seldom change, and so are not stored for each vertex.
struct p3d_finish {
    vec4s specular, emissive;
    float shininess;
    bool varies; // so the extras have all three for each vertex
};

// Consecutive triangles of one kind, or of several once runs are merged.
struct p3d_run {
    unsigned kinds;
    size_t first_index, index_count;
    bool is_translucent;
    struct p3d_finish finish;     // of its fills
    struct image_source *texture; // of its textured fills
    struct wrapping wrapping;
};

// A zeroed one is empty.
struct p3d_vertices {
    ARRAY(struct p3d_vertex) vertices;
    ARRAY(uint32_t) indices;
    ARRAY(struct p3d_run) runs; // in painting order
    struct p3d_extras extras;

    struct gpu_buffer vertex_buffer, index_buffer;
    bool is_uploaded;

    ARRAY(vec3s) places; // of the shape that is being added
};

// A mesh has these attributes if that part of the style changed from one vertex to another. No
// shader can name them. An ambient colour is all zero while it follows the fill.
#define P3D_TINTS "(tint)"
#define P3D_WEIGHTS "(weight)"
#define P3D_AMBIENTS "(ambient)"
#define P3D_SPECULARS "(specular)"
#define P3D_EMISSIVES "(emissive)"
#define P3D_SHININESSES "(shininess)"

static inline bool p3d_is_look(const char *name) {
    return *name == '(';
}

static inline void p3d_add_triangle(struct p3d_vertices *to, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners = array_extend(&to->indices, 3);
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

// Makes a run of the indices since the last one.
void p3d_vertices_end_run(struct p3d_vertices *to, struct p3d_run run);
// Puts faces in eye space from far to near, and strokes and points after them.
void p3d_vertices_sort(struct p3d_vertices *vertices);
void p3d_vertices_upload(struct p3d_vertices *vertices);
void p3d_vertices_clear(struct p3d_vertices *vertices);
void p3d_vertices_free(struct p3d_vertices *vertices);

// Merges `next` into `run`, if one draw call can draw both.
bool p3d_run_merge(struct p3d_run *run, const struct p3d_run *next);
