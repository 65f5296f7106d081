// Triangulates polygons of any shape, by the non-zero winding rule.
#pragma once

#include "raster/base/error.h"
#include "render/geometry/mesh.h"

enum { MAX_CROSSINGS = 1000 * 1000 }; // estimated self-intersections of one polygon

// One polygon: closed contours over a mesh's vertices.
struct polygon {
    const uint32_t *corners;    // vertex indices, one contour after another
    const size_t *contour_ends; // for each contour, where in `corners` it ends
    size_t contour_count;
};

// Adds the polygon's triangles to the mesh's indices, and a vertex with blended attributes wherever
// edges cross. It works in xy if z is constant, else in the polygon's own plane. A lone convex
// contour takes a short cut that allocates nothing. Triangles wind as the polygon does. A
// coordinate that is not a number, or is past MAX_COORDINATE, is an error.
bool tessellate(struct mesh *mesh, const struct polygon *polygon, struct error *error);

// Whether the contour turns one way only, and once around, in its own plane.
bool contour_is_convex(const struct mesh *mesh, const uint32_t *corners, size_t count);
