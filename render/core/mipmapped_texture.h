// Uploads an image with mipmaps that are made on the processor.
#pragma once

#include "raster/image.h"
#include "render/gl/texture.h"

// The texture's level 0 is the image halved `first_level` times, which its size must allow.
// Alpha stays straight.
struct texture mipmapped_texture_create(const struct image *image, bool is_srgb, int first_level);
