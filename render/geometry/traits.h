// Properties of a mesh that let the renderer cull it or pick a cheaper way to draw it.
#pragma once

#include "render/geometry/mesh.h"

struct mesh_traits {
    vec3s center, reach; // the centre and half-extents of its bounding box
    bool is_faceted;     // each triangle has one normal
    bool has_one_color;  // all its vertex colours are equal, or it has none
    bool is_opaque;      // no vertex colour is translucent
};

struct mesh_traits mesh_traits(const struct mesh *mesh);
