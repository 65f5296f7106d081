// The unit meshes of p5.js's solids and of its flat shapes, which a matrix then sizes.
#pragma once

#include "render/geometry/mesh.h"

enum solid_kind {
    SOLID_PLANE,
    SOLID_BOX,
    SOLID_SPHERE, // ellipsoids too
    SOLID_CYLINDER,
    SOLID_CONE,
    SOLID_TORUS,
    SOLID_RECT,
    SOLID_ELLIPSE,
    SOLID_TRIANGLE,
};

struct solid {
    enum solid_kind kind;
    int detail_x, detail_y; // from 1 to MAX_DETAIL; p5.js's defaults are the caller's to fill in
    bool lacks_bottom, lacks_top; // the caps of a cylinder; a cone has only a bottom
    float tube;                   // a torus's tube radius over its ring radius
};

// Fills an empty mesh. As in p5.js, a solid of high detail gets no edges.
void solid_build(struct mesh *mesh, const struct solid *solid);

// Part of the unit ellipse, between two parametric angles.
struct sector {
    float start, stop;
    int steps;
    bool has_center, is_closed;
};

void sector_build(struct mesh *mesh, const struct sector *sector);
// A grid of cells between four corners, outlined.
void quad_build(struct mesh *mesh, const vec3s corners[4], int columns, int rows);
