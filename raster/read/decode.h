// Reading image files.
#pragma once

#include "raster/base/files.h"
#include "raster/image.h"

// Decodes PNG, JPEG, WebP, AVIF, SVG, BMP, TGA or the first frame of a GIF. The format is
// recognised by content, and the image is turned upright and converted to sRGB as in a browser.
// `name` is for messages.
bool image_decode(struct image *image, const uint8_t *bytes, size_t length, const char *name,
                  struct error *error);
// The same, but the pixels stay as stored, whatever the file says of colour space and orientation.
bool image_decode_untagged(struct image *image, const uint8_t *bytes, size_t length,
                           const char *name, struct error *error);
bool image_load(struct image *image, struct files *files, const char *path, struct error *error);
