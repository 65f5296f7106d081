// Draws a player's frame and reads its picture. Motion blur takes several moments of the frame, and
// a picture that is drawn in tiles takes an instance for each; see render/tiles.h.
#pragma once

#include "cmd/job/player.h"

// Draws `frame`. If that has been passed already, the program starts again.
bool player_draw(struct player *player, int frame, struct error *error);
// The same, but it goes back by itself for the skipped frames whose pixels are needed.
bool player_draw_whole(struct player *player, int frame, struct error *error);
// The frame just drawn, once: RGBA8, premultiplied, bottom row first.
bool player_read(struct player *player, uint8_t *pixels, struct error *error);
// In place of that, the frame for another thread to wait for. Null if it has to be read now.
struct pending_frame *player_defer_read(struct player *player);
// Adds that frame's `struct stereo_sample`s. The settings must say that there is sound.
bool player_read_sound(struct player *player, struct buffer *samples, struct error *error);

// Runs until the program stops, or through `last`. If that frame is reached, it is drawn.
bool player_run_until_stopped(struct player *player, int last, struct error *error);
