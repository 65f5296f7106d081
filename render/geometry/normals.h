// Computes normals for meshes that come without them.
#pragma once

#include "render/geometry/mesh.h"

// Zero for a vector that has no length, or is not finite.
vec3s unit_or_zero(vec3s vector);

// The unit vector along (b - a) x (c - a), at any scale; zero for a triangle with no area.
vec3s triangle_normal(const vec3s corners[3]);

// Computes the normals that are zero or missing, as mesh_compute_normals() would.
void mesh_fill_normals(struct mesh *mesh);
// The same, but splits the vertices on sharp edges, so that a cube has flat faces.
void mesh_fill_creased_normals(struct mesh *mesh);
