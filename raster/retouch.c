#include "raster/retouch.h"

#include <math.h>
#include <string.h>

enum { MAX_BLUR_RADIUS = 248 }; // as in p5.js

// The part of `region` that lies on `image`.
static struct region overlap(const struct image *image, struct region region) {
    const double left = fmax(region.x, 0), top = fmax(region.y, 0);
    const double right = fmin((double)region.x + region.width, image->width);
    const double bottom = fmin((double)region.y + region.height, image->height);
    return right > left && bottom > top
               ? (struct region){ (int)left, (int)top, (int)(right - left), (int)(bottom - top) }
               : (struct region){ 0 };
}

bool image_crop(struct image *part, const struct image *image, struct region region,
                struct error *error) {
    if (!image_create(part, region.width, region.height, error))
        return false;
    const struct region shared = overlap(image, region);
    for (int y = shared.y; y < shared.y + shared.height; y++)
        memcpy(image_pixel(part, shared.x - region.x, y - region.y),
               image_pixel(image, shared.x, y), (size_t)shared.width * 4);
    return true;
}

static float hard_light(float backdrop, float source) {
    return source <= 0.5F ? 2 * backdrop * source : 1 - 2 * (1 - backdrop) * (1 - source);
}

static float soft_light(float backdrop, float source) {
    const float lifted =
        backdrop <= 0.25F ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : sqrtf(backdrop);
    return backdrop +
           (2 * source - 1) * (source <= 0.5F ? backdrop * (1 - backdrop) : lifted - backdrop);
}

// What a channel becomes where both pixels are opaque.
static float blend_channel(enum image_blend_mode mode, float backdrop, float source) {
    switch (mode) {
    case IMAGE_BLEND_DARKEST: return fminf(backdrop, source);
    case IMAGE_BLEND_LIGHTEST: return fmaxf(backdrop, source);
    case IMAGE_BLEND_DIFFERENCE: return fabsf(backdrop - source);
    case IMAGE_BLEND_MULTIPLY: return backdrop * source;
    case IMAGE_BLEND_EXCLUSION: return backdrop + source - 2 * backdrop * source;
    case IMAGE_BLEND_SCREEN: return backdrop + source - backdrop * source;
    case IMAGE_BLEND_OVERLAY: return hard_light(source, backdrop);
    case IMAGE_BLEND_HARD_LIGHT: return hard_light(backdrop, source);
    case IMAGE_BLEND_SOFT_LIGHT: return soft_light(backdrop, source);
    case IMAGE_BLEND_DODGE: return backdrop > 0 ? fminf(1, backdrop / (1 - source)) : 0;
    case IMAGE_BLEND_BURN: return backdrop < 1 ? 1 - fminf(1, (1 - backdrop) / source) : 1;
    case IMAGE_BLEND_ADD: return backdrop + source;
    default: return source;
    }
}

static uint8_t to_level(float unit) {
    return (uint8_t)(fminf(unit, 1) * 255 + 0.5F);
}

static void blend_pixel(uint8_t pixel[4], const uint8_t top[4], enum image_blend_mode mode) {
    const float below = (float)pixel[3] / 255, above = (float)top[3] / 255, both = below * above;
    const float alpha = mode == IMAGE_BLEND_ADD ? fminf(1, below + above) : below + above - both;
    if (mode == IMAGE_BLEND_MASK) {
        pixel[3] = to_level(both);
    } else if (mode == IMAGE_BLEND_REPLACE) {
        memcpy(pixel, top, 4);
    } else if (above > 0) {
        for (int c = 0; c < 3; c++) {
            const float backdrop = (float)pixel[c] / 255, source = (float)top[c] / 255;
            pixel[c] = to_level(((below - both) * backdrop + (above - both) * source +
                                 both * blend_channel(mode, backdrop, source)) /
                                alpha);
        }
        pixel[3] = to_level(alpha);
    }
}

void image_blend(struct image *image, const struct image *top, int x, int y,
                 enum image_blend_mode mode) {
    const struct region shared = overlap(image, (struct region){ x, y, top->width, top->height });
    for (int row = shared.y; row < shared.y + shared.height; row++)
        for (int column = shared.x; column < shared.x + shared.width; column++)
            blend_pixel(image_pixel(image, column, row), image_pixel(top, column - x, row - y),
                        mode);
}

static void filter_pixel(uint8_t pixel[4], enum filter_kind kind, float amount) {
    const double gray = 0.2126 * pixel[0] + 0.7152 * pixel[1] + 0.0722 * pixel[2];
    if (kind == FILTER_GRAY) {
        memset(pixel, (int)lrint(gray), 3);
    } else if (kind == FILTER_THRESHOLD) {
        memset(pixel, gray >= floor((isnan(amount) ? 0.5 : amount) * 255) ? 255 : 0, 3);
    } else if (kind == FILTER_OPAQUE) {
        pixel[3] = 255;
    } else {
        const double levels = isnan(amount) ? 4 : fmin(fmax(amount, 2), 255);
        for (int c = 0; c < 3; c++)
            pixel[c] = kind == FILTER_INVERT
                           ? 255 - pixel[c]
                           : to_level((float)(floor(pixel[c] * levels / 256) / (levels - 1)));
    }
}

static int brightness(const uint8_t pixel[4]) {
    return 77 * pixel[0] + 151 * pixel[1] + 28 * pixel[2];
}

// Each pixel becomes the brightest of itself and its four neighbours or, at sign -1, the darkest.
static void dilate(struct image *image, int sign) {
    static const int steps[][2] = { { -1, 0 }, { 1, 0 }, { 0, -1 }, { 0, 1 } };
    struct image old = image_copy(image);
    for (int y = 0; y < old.height; y++) {
        for (int x = 0; x < old.width; x++) {
            uint8_t *pixel = image_pixel(image, x, y);
            for (size_t i = 0; i < COUNT_OF(steps); i++) {
                int u = x + steps[i][0], v = y + steps[i][1];
                if (v < 0) // p5.js takes the first pixel to lie above the whole top row
                    u = v = 0;
                if (image_has_pixel(&old, u, v) &&
                    sign * brightness(image_pixel(&old, u, v)) > sign * brightness(pixel))
                    memcpy(pixel, image_pixel(&old, u, v), 4);
            }
        }
    }
    image_free(&old);
}

static int blur_radius(float amount) {
    return isnan(amount) ? 1 : (int)fminf(fmaxf(amount * 3.5F, 1), MAX_BLUR_RADIUS);
}

// The weights fall quadratically, to zero at `radius`. `stride` is in bytes.
static void blur_line(uint8_t *line, int count, size_t stride, int radius) {
    uint8_t(*old)[4] = memory_resize(NULL, (size_t)count, sizeof *old);
    for (int i = 0; i < count; i++)
        memcpy(old[i], line + i * stride, 4);
    for (int i = 0; i < count; i++) {
        uint32_t sums[4] = { 0 }, total = 0;
        for (int j = i > radius ? i - radius : 0; j < count && j < i + radius; j++) {
            const uint32_t nearness = (uint32_t)(radius - abs(j - i));
            total += nearness * nearness;
            for (int c = 0; c < 4; c++)
                sums[c] += nearness * nearness * old[j][c];
        }
        for (int c = 0; c < 4 && total > 0; c++)
            line[i * stride + c] = (uint8_t)(sums[c] / total);
    }
    free(old);
}

void image_filter(struct image *image, enum filter_kind kind, float amount) {
    if (kind == FILTER_DILATE || kind == FILTER_ERODE) {
        dilate(image, kind == FILTER_DILATE ? 1 : -1);
    } else if (kind == FILTER_BLUR) {
        for (int y = 0; y < image->height; y++)
            blur_line(image_pixel(image, 0, y), image->width, 4, blur_radius(amount));
        for (int x = 0; x < image->width; x++)
            blur_line(image_pixel(image, x, 0), image->height, (size_t)image->width * 4,
                      blur_radius(amount));
    } else {
        for (size_t i = 0; i < image_bytes(image); i += 4)
            filter_pixel(image->pixels + i, kind, amount);
    }
}

int image_filter_taps(enum filter_kind kind, float amount) {
    return kind == FILTER_BLUR ? 4 * blur_radius(amount) : 1;
}
