// Normals for meshes that come without them. p5.js's own way is declared in mesh.h.
#pragma once

#include "render/geometry/mesh.h"

// Zero for a vector that has no length, or is not finite.
vec3s unit_or_zero(vec3s vector);

// The unit vector along (b - a) x (c - a), at any scale; zero for a triangle with no area.
vec3s triangle_normal(const vec3s corners[3]);

// Works out the normals that are zero or missing, as mesh_compute_normals() would.
void mesh_mend_normals(struct mesh *mesh);
// The same, but a vertex on a sharp edge is split, so that a cube stays a cube.
void mesh_mend_normals_sharply(struct mesh *mesh);
