// Text on a canvas, in its current style.
#pragma once

#include "render/canvas.h"
#include "render/font/measures.h"

// A block with a width is first placed by the canvas's rectMode().
bool draw_text(struct canvas *canvas, struct text_block block, struct error *error);
// textWidth(): the width of the longest line.
bool measure_text_width(struct canvas *canvas, const struct text_block *block, double *width,
                        struct error *error);
enum text_extent { TEXT_ASCENT, TEXT_DESCENT };
bool measure_text_extent(struct canvas *canvas, enum text_extent which, double *extent,
                         struct error *error);
// Processing's text(text, x, y, z).
bool draw_text_at_depth(struct canvas *canvas, struct text_block block, float z,
                        struct error *error);
