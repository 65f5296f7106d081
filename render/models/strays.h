// Finds the few vertices that lie so far from the rest of a model that a picture of it all would
// show next to nothing.
#pragma once

#include "render/geometry/mesh.h"

// The cube that holds the model without them.
struct core {
    vec3s center;
    float radius; // half its side
};

// Gives false if there are none. `bounds` are the mesh's.
bool strays_find(const struct mesh *mesh, struct bounds bounds, struct core *core);

// Removes the triangles, lines and points that reach outside the core, and gives how many. The
// vertices out there move to its centre.
size_t strays_remove(struct mesh *mesh, struct core core);
