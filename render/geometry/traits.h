// What is worth knowing about a mesh before drawing it, so that work can be left out.
#pragma once

#include "render/geometry/mesh.h"

struct mesh_traits {
    vec3s center, reach; // of its bounding box: the middle, and half the sides
    bool is_faceted;     // each triangle has one normal
    bool has_one_color;  // all its vertex colours are equal, or it has none
    bool is_opaque;      // none of them is translucent
};

struct mesh_traits mesh_traits(const struct mesh *mesh);
