// A decoder for each kind of image file. Each checks the size before it decodes, and on failure
// may leave part of an image for the caller to free.
#pragma once

#include "raster/image.h"

// The bytes of a file.
struct encoded {
    const uint8_t *bytes;
    size_t length;
    bool ignores_tags; // the pixels are wanted as stored, whatever their colour space and
                       // orientation
};

bool png_decode(struct image *image, struct encoded file, struct error *error);
bool jpeg_decode(struct image *image, struct encoded file, struct error *error);
bool webp_decode(struct image *image, struct encoded file, struct error *error);
bool avif_decode(struct image *image, struct encoded file, struct error *error);
bool gif_decode(struct image *image, struct encoded file, struct error *error);
bool svg_decode(struct image *image, struct encoded file, struct error *error);
bool bmp_decode(struct image *image, struct encoded file, struct error *error);
bool tga_decode(struct image *image, struct encoded file, struct error *error);

// These have no fixed signature. SVG is markup with an <svg> tag, and TGA has a header that makes
// sense.
bool is_svg(struct encoded file);
bool is_tga(struct encoded file);
bool is_avif(struct encoded file);
