// The steps by which every model reader adds faces and parts to its mesh.
#pragma once

#include "raster/base/error.h"
#include "render/geometry/mesh.h"

// Adds a face of three or more corners: a fan if it is convex, as in p5.js, else tessellated.
bool model_add_face(struct mesh *mesh, const uint32_t *corners, size_t count, struct error *error);

// Puts the indices added since the last part into a part with the primitive and material of
// `material`. The last part grows instead if it has the same.
void model_end_part(struct mesh *mesh, struct mesh_part material);
