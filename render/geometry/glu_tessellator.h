// Triangulates any polygon with GLU's tessellator, which makes no GL call and needs no context.
#pragma once

#include "raster/base/error.h"
#include "render/geometry/flat_corner.h"
#include "render/geometry/mesh.h"

// Adds triangles that wind from x towards y, by the non-zero rule, and a vertex at each
// intersection. The corners of each contour must be consecutive.
bool glu_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count,
                     struct error *error);
