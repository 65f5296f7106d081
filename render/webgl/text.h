// Text through GL: filled glyph by glyph in a shader, and stroked from outlines.
#pragma once

#include "render/canvas/state.h"

struct text_paint {
    vec4s fill;
    bool strokes; // beneath the fill
};

bool webgl_draw_text(struct canvas *canvas, const struct text_block *block,
                     const struct text_paint *paint, struct error *error);
