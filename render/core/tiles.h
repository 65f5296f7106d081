// How a picture is divided into tiles.
#pragma once

#include "render/renderer.h"
#include "render/tiles.h"

// Whether a target is within the limit for being held in one piece.
bool fits_whole(struct pixel_size size, int samples);

// The tile that `tiling` asks for, or the last if there are fewer. Null asks for the whole.
struct tile tile_choose(const struct tiling *tiling, struct pixel_size size, int samples);
