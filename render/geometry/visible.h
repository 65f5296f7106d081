// Finds the triangles of a dense, opaque mesh that can show. A software rasteriser takes as long
// over a triangle that lies between samples, or behind others, as this takes over twenty.
#pragma once

#include "render/geometry/mesh.h"

struct sample_grid {
    mat4s to_clip; // from the mesh's space
    int width, height;
    bool is_multisampled; // four samples in the standard rotated grid; else one, in the middle
};

// Whether the mesh has so many triangles for its target that the search pays.
bool mesh_is_dense(const struct mesh *mesh, const struct sample_grid *grid);

// A mesh of the triangles that may be nearest at some sample, in their order, with positions,
// normals and colours. When in doubt it keeps a triangle. The caller frees the result.
struct mesh mesh_visible(const struct mesh *mesh, const struct sample_grid *grid);
