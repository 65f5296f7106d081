// A decoder for each kind of image file. Each checks the size before it decodes, and on failure
// may leave part of an image for the caller to free.
#pragma once

#include "raster/image.h"

// The bytes of a file.
struct encoded {
    const uint8_t *bytes;
    size_t length;
};

bool png_decode(struct image *image, struct encoded file, struct error *error);
bool jpeg_decode(struct image *image, struct encoded file, struct error *error);
bool webp_decode(struct image *image, struct encoded file, struct error *error);
bool gif_decode(struct image *image, struct encoded file, struct error *error);
bool bmp_decode(struct image *image, struct encoded file, struct error *error);
bool tga_decode(struct image *image, struct encoded file, struct error *error);

// TGA has no signature, so this asks whether the header makes sense.
bool is_tga(struct encoded file);
