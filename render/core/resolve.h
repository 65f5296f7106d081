// A target's memory on the device: drawing into it, resolving its samples and reading it back.
#pragma once

#include "render/core/target.h"

// Binds it for a draw call that uses `planes` and does not touch `margins`.
bool target_bind(struct target *target, unsigned planes, struct margins margins,
                 struct error *error);
// Submits one draw call in the renderer's current pass.
bool renderer_draw(struct renderer *renderer, const struct draw_call *call, struct error *error);

// Call it before using a target's pixels other than by drawing. If it holds only a tile, this sets
// `has_read_tile` so that the job starts again without tiles, or fails if it is too large for that.
bool target_need_whole(struct target *target, struct error *error);
// Flushes, and gives its planes with one sample a pixel, the way up that they were drawn.
struct framebuffer *target_resolve(struct target *target, unsigned planes, struct error *error);
// The same for its colour, with the top row first.
struct framebuffer *target_upright(struct target *target, struct error *error);
// The same for only the rows that it holds.
struct framebuffer *target_upright_tile(struct target *target, struct error *error);
// Gives *copy the colour that `source` has now. If *copy is null, it makes that target.
bool target_copy(struct target **copy, struct target *source, struct error *error);
// The rows of its tile: RGBA8, premultiplied, in the order in which its rows were drawn.
bool target_read(struct target *target, uint8_t *pixels, struct error *error);
