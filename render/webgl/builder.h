// Gathers the shapes between beginGeometry() and endGeometry() into one mesh.
#pragma once

#include "render/webgl/batch/shape.h"

// Bakes in the shape's transform and the current fill.
bool builder_add(struct canvas *canvas, const struct shape *shape, struct error *error);
