// Text on a canvas, in its current style.
#pragma once

#include "render/canvas.h"
#include "render/font/layout.h"

// A block with a width is first placed by the canvas's rectMode().
bool draw_text(struct canvas *canvas, struct text_block block, struct error *error);
// Processing's text(text, x, y, z).
bool draw_text_at_depth(struct canvas *canvas, struct text_block block, float z,
                        struct error *error);
