// Mipmaps, made on the processor: several times as fast as a software device makes them.
#pragma once

#include "raster/image.h"

// The next level: half the size, rounded down, but at least 1. With `is_srgb`, colours are averaged
// in linear light. Alpha does not weight them, as a material's map may keep other data there.
struct image mipmap_halve(const struct image *image, bool is_srgb);
