// What a drawing call needs to know besides its shape. All pointers are borrowed for the call
// alone; keeping them alive across save() and restore() is the caller's business.
#pragma once

#include "raster/paint/affine.h"
#include "raster/paint/bitmap.h"
#include "raster/paint/clip_region.h"
#include "raster/paint/composite.h"
#include "raster/paint/css_filter.h"
#include "raster/paint/gradient.h"
#include "raster/paint/rgba.h"

struct pattern {
    struct bitmap *bitmap;   // RGBA
    struct affine transform; // from the bitmap's pixels to user space
    bool repeats_x, repeats_y;
};

// A fillStyle or strokeStyle: the gradient or the pattern if there is one, or else the colour.
struct paint {
    struct rgba color;
    struct gradient *gradient;
    const struct pattern *pattern;
};

// Whether it hides all that it is drawn over, under that globalAlpha.
bool paint_is_opaque(const struct paint *paint, float alpha);

// In device pixels, whatever the transform. A zeroed one draws nothing.
struct drop_shadow {
    struct rgba color;
    double x, y;
    double blur; // as shadowBlur: twice the standard deviation
};

enum smoothing {
    SMOOTHING_LOW, // bilinear, the canvas's default
    SMOOTHING_OFF, // nearest pixel
    SMOOTHING_HIGH // also averages when shrinking, for the qualities "medium" and "high"
};

struct draw_state {
    struct affine transform; // from user space to device pixels
    float alpha;             // globalAlpha
    enum composite composite;
    enum smoothing smoothing; // of images and patterns
    struct clip_region *clip;
    struct drop_shadow shadow;
    const struct css_filter *filter; // null for none
};

#define DRAW_STATE_DEFAULT ((struct draw_state){ .transform = { 1, 0, 0, 1, 0, 0 }, .alpha = 1 })
