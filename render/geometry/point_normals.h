// Estimates normals for a point cloud, so that lighting can show its shape.
#pragma once

#include "render/geometry/mesh.h"

// Gives each point that lacks a normal that of the plane which best fits its neighbours. Its sign
// is arbitrary. A few dozen points or fewer are no surface, and are left as they are.
void mesh_fill_point_normals(struct mesh *mesh);
