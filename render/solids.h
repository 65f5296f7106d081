// Solids and retained geometry, drawn in a canvas's current style.
#pragma once

#include "render/canvas.h"
#include "render/geometry/solid.h"

// `size` scales the unit mesh: the sides of a box, (width, height, 1) for a plane, the radii of an
// ellipsoid, (radius, height, radius) for a cylinder or cone, the radius thrice for a torus.
bool draw_solid(struct canvas *canvas, const struct solid *solid, vec3s size, struct error *error);
// model()
bool draw_geometry(struct canvas *canvas, struct geometry *geometry, int instances,
                   struct error *error);
