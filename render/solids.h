// Draws solids, from a cache of their unit meshes.
#pragma once

#include "render/canvas.h"
#include "render/geometry/solid.h"

struct solids *solids_create(void);
void solids_destroy(struct solids *solids);

// The solid under `model`, in the current style. Valid until the next call.
struct shape shape_of_solid(struct canvas *canvas, const struct solid *solid, mat4s model);

// `size` scales the unit mesh: the sides of a box, (width, height, 1) for a plane, the radii of an
// ellipsoid, (radius, height, radius) for a cylinder or cone, the radius thrice for a torus.
bool draw_solid(struct canvas *canvas, const struct solid *solid, vec3s size, struct error *error);
