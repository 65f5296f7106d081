// Pixels in memory.
#pragma once

#include <stdint.h>

#include "raster/base/error.h"
#include "raster/base/files.h"

// RGBA, 8 bits a channel, straight alpha, top row first, no padding. A zeroed one is empty.
struct image {
    int width, height;
    uint8_t *pixels;
};

// Fails if there are no pixels, or more than MAX_IMAGE_PIXELS.
bool image_check_size(int64_t width, int64_t height, struct error *error);
// The new image is transparent black. Fails as image_check_size() does.
bool image_create(struct image *image, int width, int height, struct error *error);
struct image image_copy(const struct image *image);
void image_free(struct image *image);

// A copy of another size. Shrinking averages all the pixels that each new one covers.
bool image_resize(struct image *resized, const struct image *image, int width, int height,
                  struct error *error);

// Rotates and mirrors the image by an EXIF orientation, 1 to 8. Any other value changes nothing.
void image_orient(struct image *image, int orientation);

bool image_is_opaque(const struct image *image);

static inline size_t image_bytes(const struct image *image) {
    return (size_t)image->width * (size_t)image->height * 4;
}

static inline bool image_has_pixel(const struct image *image, int x, int y) {
    return x >= 0 && x < image->width && y >= 0 && y < image->height;
}

static inline uint8_t *image_pixel(const struct image *image, int x, int y) {
    return image->pixels + ((size_t)y * (size_t)image->width + (size_t)x) * 4;
}

// Converts `count` RGBA pixels; `to` may be `from`.
void pixels_premultiply(uint8_t *to, const uint8_t *from, size_t count);
void pixels_unpremultiply(uint8_t *to, const uint8_t *from, size_t count);
