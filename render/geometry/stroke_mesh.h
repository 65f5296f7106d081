// An outline as quads with the attributes that p5.js gives stroke shaders. They do not depend
// on the camera, weight, cap and join.
#pragma once

#include "render/geometry/outline.h"

struct stroke_vertex {
    vec3s position, tangent_in, tangent_out; // the tangents are unit; a cap has none going out
    // Which corner this is. It is +-1 on a segment, and +-2 at the far end of a cap. In a join, 0
    // is the centre, 1 the incoming edge, 2 the tip and 3 the outgoing edge.
    float side;
    vec4s color;
};

struct stroke_extent {
    size_t vertex_count;
    // Indices come in three ranges, so that a draw can stop early: segments; caps and one side of
    // each join; and the joins' other sides, for shaders that do not pick the outer side
    // themselves.
    size_t segments_end, corners_end, index_count;
};

struct stroke_mesh {
    ARRAY(struct stroke_vertex) vertices;
    ARRAY(uint32_t) indices;
    struct stroke_extent extent;
};

// Replaces the contents of `strokes`, and reuses its memory.
void stroke_mesh_build(struct stroke_mesh *strokes, const struct outline *outline,
                       const struct mesh *mesh);
void stroke_mesh_free(struct stroke_mesh *strokes);
