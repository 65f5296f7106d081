// Changing an image in memory, as p5.Image's methods do. Whatever falls outside an image is
// transparent when read, and dropped when written.
#pragma once

#include "raster/image.h"

struct region {
    int x, y, width, height;
};

bool image_crop(struct image *part, const struct image *image, struct region region,
                struct error *error);

// The separable blend modes of the W3C's "Compositing and Blending", and three other operators.
enum image_blend_mode {
    IMAGE_BLEND_NORMAL,
    IMAGE_BLEND_DARKEST,
    IMAGE_BLEND_LIGHTEST,
    IMAGE_BLEND_DIFFERENCE,
    IMAGE_BLEND_MULTIPLY,
    IMAGE_BLEND_EXCLUSION,
    IMAGE_BLEND_SCREEN,
    IMAGE_BLEND_OVERLAY,
    IMAGE_BLEND_HARD_LIGHT,
    IMAGE_BLEND_SOFT_LIGHT,
    IMAGE_BLEND_DODGE,
    IMAGE_BLEND_BURN,
    IMAGE_BLEND_ADD,
    IMAGE_BLEND_REPLACE,
    IMAGE_BLEND_MASK, // only multiplies the alpha
};

// Blends `top` over `image`, with its top left corner at x, y.
void image_blend(struct image *image, const struct image *top, int x, int y,
                 enum image_blend_mode mode);

enum filter_kind {
    FILTER_GRAY,
    FILTER_INVERT,
    FILTER_OPAQUE,
    FILTER_THRESHOLD,
    FILTER_POSTERIZE,
    FILTER_DILATE,
    FILTER_ERODE,
    FILTER_BLUR,
};

// `amount` is NAN for the filter's default.
void image_filter(struct image *image, enum filter_kind kind, float amount);
// How many pixels it reads for each that it writes.
int image_filter_taps(enum filter_kind kind, float amount);
