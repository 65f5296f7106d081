// What a sketch can set on a WEBGL canvas, and a scene cannot.
#pragma once

#include "render/canvas.h"

// WebGL's blendFuncSeparate() and blendEquation(). It lasts until the next blendMode().
bool canvas_set_blend_function(struct canvas *canvas, const struct blend_function *function,
                               struct error *error);
// WebGL's clear() of the colour alone. `color` is stored as it is given.
bool canvas_clear_color(struct canvas *canvas, vec4s color, struct error *error);
