// Draws one shape at once, in its own coordinates: for a scene's shader, or a large retained mesh.
#pragma once

#include "render/webgl/batch/placement.h"

// A null shader means the base shader.
bool direct_fill(struct canvas *canvas, const struct placement *placement, struct shader *shader,
                 struct error *error);
bool direct_stroke(struct canvas *canvas, const struct shape *shape, struct shader *shader,
                   struct error *error);
bool direct_points(struct canvas *canvas, const struct shape *shape, struct shader *shader,
                   struct error *error);
