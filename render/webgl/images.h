// Images as textured quads, and clears. See struct backend for the arguments.
#pragma once

#include "render/webgl/dispatch.h"

bool webgl_image(struct canvas *canvas, struct image_source *source, struct rectangle from,
                 struct rectangle to, struct error *error);
bool webgl_patch(struct canvas *canvas, struct image_source *source, vec4s color,
                 struct rectangle box, enum blend_mode blend, struct error *error);
// Blends a patch over the whole target, and clears the depth.
bool webgl_cover(struct canvas *canvas, struct image_source *source, vec4s color,
                 struct error *error);
bool webgl_clear(struct canvas *canvas, vec4s color, struct error *error);
