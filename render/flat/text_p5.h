// Text in p5.js's 2D mode. An installed font is drawn by the canvas, in the canvas's text style, so
// a sketch's changes to drawingContext show. A font from loadFont() is drawn as outlines.
#pragma once

#include "render/flat/text_painter.h"

// p5.js's text state and the canvas's. Both belong to the caller's state stack.
struct flat_text_style {
    const struct text_style *p5;
    const struct canvas_text_style *canvas;
};

// Sets the canvas's font, alignment and baseline from p5.js's state. Call it for a new canvas and
// after each textFont(), textSize(), textLeading(), textStyle() and textAlign(). Get an installed
// font from fonts_find_for_2d().
void flat_text_apply_style(struct canvas_text_style *canvas, const struct text_style *p5);

// Draws text(). The caller gives the target no stroke until stroke() has been called, and a black
// fill until fill() has. `is_centered` is whether rectMode() is CENTER; no other mode affects a
// box.
bool flat_text_draw(struct text_painter *painter, const struct text_target *target,
                    struct flat_text_style style, struct text_block block, bool is_centered,
                    struct error *error);

// textWidth(): the width of the longest line.
bool flat_text_width(struct text_painter *painter, struct flat_text_style style, const char *text,
                     size_t length, double *width, struct error *error);

struct text_extents {
    double ascent, descent;
};

// textAscent() and textDescent().
bool flat_text_extents(struct text_painter *painter, const struct text_style *p5,
                       struct text_extents *extents, struct error *error);
