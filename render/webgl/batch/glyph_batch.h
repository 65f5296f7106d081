// Glyphs waiting to be drawn, a quad each. Whatever their font, size, colour and transform, they
// share a draw call until the pass or the projection changes.
#pragma once

#include "render/font/layout.h"
#include "render/webgl/batch/shape.h"

// Fills the glyphs under the canvas's transform. `color` is not premultiplied.
bool glyph_batch_add(struct canvas *canvas, const struct layout *layout, vec4s color,
                     struct error *error);
