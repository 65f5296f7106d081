// An outline as quads with the attributes that p5.js gives stroke shaders. They hold for any
// camera, weight, cap and join.
#pragma once

#include "render/geometry/outline.h"

struct stroke_vertex {
    vec3s position, tangent_in, tangent_out; // the tangents are unit; a cap has none going out
    float side; // +-1 on a segment; a cap's far corners +-2; a join: 0 centre, 1 in, 2 tip, 3 out
    vec4s color;
};

struct stroke_extent {
    size_t vertex_count;
    // Where the indices of each kind end, so that a draw can stop early: segments, then caps and
    // joins, then the joins' second sides, for shaders that do not work out which is the outer one.
    size_t segments_end, corners_end, index_count;
};

struct stroke_mesh {
    ARRAY(struct stroke_vertex) vertices;
    ARRAY(uint32_t) indices;
    struct stroke_extent extent;
};

// Replaces what it held, and reuses its memory.
void stroke_mesh_build(struct stroke_mesh *strokes, const struct outline *outline,
                       const struct mesh *mesh);
void stroke_mesh_free(struct stroke_mesh *strokes);
