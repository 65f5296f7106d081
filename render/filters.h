// Passes that replace the whole of a canvas's current target. They ignore the style.
#pragma once

#include "raster/retouch.h"
#include "render/canvas.h"

// `amount` is NAN for the filter's default.
bool filter_builtin(struct canvas *canvas, enum filter_kind kind, float amount,
                    struct error *error);
// The same as p5.Image filters its pixels, which is what a flat canvas does when told not to use
// WebGL. Any other canvas does as filter_builtin().
bool filter_pixels(struct canvas *canvas, enum filter_kind kind, float amount, struct error *error);
bool filter_with_shader(struct canvas *canvas, struct shader *shader, struct error *error);
bool filter_panorama(struct canvas *canvas, struct image_source *picture, struct error *error);
