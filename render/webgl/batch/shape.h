// One shape on its way to the target, as triangles and edges.
#pragma once

#include "render/canvas/state.h"
#include "render/core/retained.h"

struct shape {
    const struct mesh *mesh;
    struct geometry *geometry; // if the mesh is retained
    mat4s model;
    bool fills, strokes;
    bool is_points; // each vertex is a point in the stroke's colour and weight
    bool is_disc;   // the mesh is the unit ellipse, at a detail that is meant to look round
    bool is_image;  // image() made it, so its texture is not one that the program set
    int instances;  // 0 counts as 1
};
