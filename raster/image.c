#include "raster/image.h"

#include <inttypes.h>
#include <string.h>

#include "raster/base/limits.h"
#include "raster/vectorize.h"

bool image_check_size(int64_t width, int64_t height, struct error *error) {
    if (width < 1 || height < 1)
        return fail(error, ERROR_INPUT, "an image cannot be %" PRId64 " by %" PRId64 " pixels",
                    width, height);
    if (width > MAX_IMAGE_PIXELS / height)
        return fail(error, ERROR_LIMIT,
                    "%" PRId64 " by %" PRId64 " is over the limit of %d pixels in an image", width,
                    height, MAX_IMAGE_PIXELS);
    return true;
}

bool image_create(struct image *image, int width, int height, struct error *error) {
    *image = (struct image){ 0 };
    if (!image_check_size(width, height, error))
        return false;
    *image = (struct image){ width, height, memory_zeroed((size_t)width * (size_t)height, 4) };
    return true;
}

struct image image_copy(const struct image *image) {
    return (struct image){ image->width, image->height,
                           memory_copy(image->pixels, image_bytes(image)) };
}

void image_free(struct image *image) {
    free(image->pixels);
    *image = (struct image){ 0 };
}

void image_orient(struct image *image, int orientation) {
    if (orientation < 2 || orientation > 8)
        return;
    const bool swaps = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool from_bottom = orientation != 2 && orientation != 5 && orientation != 8;
    const struct image upright = { swaps ? image->height : image->width,
                                   swaps ? image->width : image->height,
                                   memory_resize(NULL, image_bytes(image), 1) };
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const int across = from_right ? image->width - 1 - x : x;
            const int down = from_bottom ? image->height - 1 - y : y;
            memcpy(image_pixel(&upright, swaps ? down : across, swaps ? across : down),
                   image_pixel(image, x, y), 4);
        }
    }
    image_free(image);
    *image = upright;
}

VECTORIZED static bool pixels_are_opaque(const uint8_t *pixels, size_t count) {
    uint32_t common = OPAQUE_BITS;
    for (size_t i = 0; i < count; i++)
        common &= pixel_load(pixels + i * 4);
    return common == OPAQUE_BITS;
}

bool image_is_opaque(const struct image *image) {
    return pixels_are_opaque(image->pixels, image_bytes(image) / 4);
}

// Red and blue are multiplied side by side; adding the top byte back divides by 255, rounding.
VECTORIZED static void premultiply(uint8_t *pixels, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t pixel = pixel_load(pixels + i * 4), alpha = pixel >> 24;
        uint32_t red_blue = (pixel & 0xff00ff) * alpha + 0x800080;
        uint32_t green = (pixel & 0xff00) * alpha + 0x8000;
        red_blue = (red_blue + (red_blue >> 8 & 0xff00ff)) >> 8 & 0xff00ff;
        green = (green + (green >> 8)) >> 8 & 0xff00;
        pixel_store(pixels + i * 4, red_blue | green | alpha << 24);
    }
}

void pixels_premultiply(uint8_t *to, const uint8_t *from, size_t count) {
    premultiply(memmove(to, from, count * 4), count);
}

// Additive blending can leave a channel above its alpha, so the result is clamped.
static inline uint32_t scale_channel(uint32_t pixel, int shift, float scale) {
    const int level = (int)((float)(int)(pixel >> shift & 255) * scale + 0.501F);
    return (uint32_t)(level < 255 ? level : 255) << shift;
}

VECTORIZED static void unpremultiply(uint8_t *pixels, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t pixel = pixel_load(pixels + i * 4);
        const int alpha = (int)(pixel >> 24);
        const float scale = (float)(255 * (alpha != 0)) / (float)(alpha + (alpha == 0));
        pixel_store(pixels + i * 4, scale_channel(pixel, 0, scale) |
                                        scale_channel(pixel, 8, scale) |
                                        scale_channel(pixel, 16, scale) | (pixel & OPAQUE_BITS));
    }
}

void pixels_unpremultiply(uint8_t *to, const uint8_t *from, size_t count) {
    if (!pixels_are_opaque(memmove(to, from, count * 4), count))
        unpremultiply(to, count);
}
