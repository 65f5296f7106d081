// What a 2D context's drawing calls share with p5.js's.
#pragma once

#include "render/flat/context_state.h"
#include "render/flat/text_painter.h"

// The renderer's, made on first use.
struct text_painter *context2d_text_painter(const struct context2d *context);

// fillRect() in any state and paint; a null paint clears. One that hides the whole picture is
// recorded even in a skipped frame, as the picture then lacks nothing.
void context2d_paint_rect(struct context2d *context, const struct draw_state *state,
                          const struct context2d_paint *paint, struct rect2 rect);
// drawImage() in any state.
bool context2d_place_image(struct context2d *context, const struct draw_state *state,
                           struct image_source *source, const struct bitmap_placement *placement,
                           struct error *error);
