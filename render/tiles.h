// A WEBGL picture that is too large to hold with all its samples is drawn in tiles. A renderer
// holds one tile, so the program runs once for each. Tiles are as wide as the picture, and only the
// viewport moves: matrices, and all else that a program or a shader can see, are the same in each.
#pragma once

#include <stdbool.h>

// What a job asks for.
struct tiling {
    int index;         // of the tile to draw, from the bottom
    bool is_preferred; // tiles are used to save memory, not only for a picture that is over the
                       // limit
    bool is_blurred;   // motion blur keeps copies of a tile, so tiles are smaller
    int forced_rows;   // P5RENDER_TILE_ROWS: the height of preferred tiles, or 0
};

// The rows of a picture that are held, counted from the bottom.
struct tile {
    int first_row, rows;
    int count; // of tiles in the picture; 1 if it is held whole
};
