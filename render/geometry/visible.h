// Occlusion culling for dense, opaque meshes on a software device. Testing a triangle here costs
// about a twentieth of what the rasteriser spends on one that is hidden or covers no sample.
#pragma once

#include "render/geometry/mesh.h"

struct sample_grid {
    mat4s to_clip; // from the mesh's space
    int width, height;
    int samples; // for each pixel; 0 counts as 1
};

// Whether to cull the mesh: it has enough triangles for the target's size to repay the work, and
// the sample positions are known, which they are for 1 and 4 samples.
bool mesh_is_dense(const struct mesh *mesh, const struct sample_grid *grid);

// Copies the triangles that may be nearest at some sample, in order, with positions, normals and
// colours. The test is conservative. mesh_is_dense() must be true. The caller frees the result.
struct mesh mesh_visible(const struct mesh *mesh, const struct sample_grid *grid);
