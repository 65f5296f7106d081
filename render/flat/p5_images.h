// The entries of flat_backend for backgrounds and images.
#pragma once

#include "render/flat/p5_state.h"

bool flat_clear(struct canvas *canvas, vec4s color, struct error *error);
bool flat_background(struct canvas *canvas, vec4s color, struct error *error);
bool flat_background_image(struct canvas *canvas, struct image_source *source, float opacity,
                           struct error *error);
bool flat_image(struct canvas *canvas, struct image_source *source, struct rectangle from,
                struct rectangle to, struct error *error);
bool flat_copy(struct canvas *canvas, struct image_source *source, struct rectangle from,
               const struct image_copy *copy, struct error *error);
bool flat_patch(struct canvas *canvas, struct image_source *source, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error);
