// Approximates physically based materials with what p5.js's lighting can draw.
#pragma once

#include "render/geometry/mesh.h"

// For each part that has a material, sets its texture and wrapping and its vertices' `colors` and
// `uvs`, and moves it behind the others if it is not opaque. Parts with different materials must
// not share vertices. A part without a material gets only its `material_colors`, if `has_colors`.
void mesh_bake_materials(struct mesh *mesh);
