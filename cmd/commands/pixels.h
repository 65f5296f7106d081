// What the commands that read pixels share with those that change an image's.
#pragma once

#include "cmd/commands/arguments.h"
#include "raster/retouch.h"
#include "render/image_source.h"

// Makes the result an image, which takes over the pixels. `density` is its pixels for each unit.
bool call_give_image(struct call *call, struct image *image, float density);

// Counts a pass over so many pixels against the frame's steps.
bool call_spend_pixels(const struct call *call, double count);

// The pixels of `picture` as of now. Null on failure.
const struct image *call_pixels(const struct call *call, struct image_source *picture);
// Reads x, y, width and height in units, and gives them in the pixels of `picture`.
bool call_region(const struct call *call, int first, const struct image_source *picture,
                 struct region *region);
// Reads the colour of set(): a grey, a list of four levels, or a colour.
bool call_pixel_color(const struct call *call, int index, uint8_t pixel[4]);

#define RECTANGLES "sx, sy, sw, sh, dx, dy, dw, dh"
#define COPY_USAGE RECTANGLES " | source, " RECTANGLES
#define BLEND_USAGE RECTANGLES ", mode | source, " RECTANGLES ", mode"
