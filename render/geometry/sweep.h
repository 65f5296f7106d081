// Triangulates a large polygon with a sweep line, in O(n log n) time. GLU takes O(n^2) on a star or
// a ragged coast, as it searches its active edges one by one. tests/bench/tessellate.c times both.
#pragma once

#include "render/geometry/flat_corner.h"
#include "render/geometry/mesh.h"

// Adds triangles that wind from x towards y, by the non-zero rule. On degenerate input, where
// corners coincide or lie on other edges, it may add none and give false.
bool sweep_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count);
