// A cache of the unit meshes of solids and flat shapes.
#pragma once

#include "render/geometry/solid.h"
#include "render/webgl/dispatch.h"

// The solid under `model`, in the current style. It is valid until the next call.
struct shape shape_of_solid(struct canvas *canvas, const struct solid *solid, mat4s model);
