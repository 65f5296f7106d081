// Orders translucent triangles from back to front.
#pragma once

#include "render/geometry/mesh.h"

// Consecutive indices of one part, whose triangles all face the same way.
struct sorted_run {
    size_t part;
    size_t first_index, index_count; // in the sorted indices
    bool is_front;
};

struct sorted_triangles {
    ARRAY(uint32_t) indices;
    ARRAY(struct sorted_run) runs;
};

// A part of PRIMITIVE_TRIANGLES.
struct part_to_sort {
    size_t part;
    bool drops_back;
};

struct sort_view {
    mat4s model_view; // the eye looks along -z
    bool is_orthographic;
};

// Sorts by layer, and then the triangles within each. A layer is the front or the back faces of one
// connected piece: that puts nested shells in order, and does not interleave two close panes.
struct sorted_triangles depth_sort(const struct mesh *mesh, const struct part_to_sort *parts,
                                   size_t count, const struct sort_view *view);
void sorted_triangles_free(struct sorted_triangles *sorted);
