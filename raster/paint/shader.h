// Gradients and images in the form that the kernels read: as functions of a device pixel.
#pragma once

#include <stdint.h>

#include "raster/base/arena.h"
#include "raster/paint/gradient.h"

// From `start` until the next interval's, the straight colour is base + (t - start) * slope.
struct gradient_interval {
    float start;
    float base[4], slope[4];
};

struct gradient_shader {
    enum gradient_kind kind;
    // Into a space where a linear gradient's t is x, a radial one starts at the origin, and a conic
    // one also starts along the x axis.
    struct affine from_device;
    float end_x, end_y, start_radius, radius_change; // radial only
    int interval_count;
    const struct gradient_interval *intervals; // the first starts below any t
};

// Null if the gradient paints nothing.
const struct gradient_shader *gradient_shader_create(struct arena *arena,
                                                     const struct gradient *gradient,
                                                     const struct affine *transform);

// What lies beyond an image's side.
enum image_edge { EDGE_CLAMP, EDGE_REPEAT, EDGE_TRANSPARENT };

enum image_sampling {
    SAMPLING_NEAREST,
    SAMPLING_COARSE, // bilinear in sixteenths of a pixel, as the browser draws images by default
    SAMPLING_FINE,
};

struct image_level {
    const uint32_t *pixels; // a vector's worth past the last may be read
    int width, height;
    struct affine from_device; // into its pixels
};

struct image_shader {
    struct image_level levels[2]; // the second is a smaller copy
    uint32_t second_weight;       // in 256ths
    enum image_edge edge_x, edge_y;
    enum image_sampling sampling;
    uint32_t tint; // premultiplied
};

#define NO_TINT UINT32_MAX

// Whether the transform only moves by whole pixels, and by no more than an int holds.
static inline bool affine_is_pixel_shift(const struct affine *m) {
    return m->a == 1 && m->b == 0 && m->c == 0 && m->d == 1 && fabs(m->e) + fabs(m->f) < 1e9 &&
           m->e == (int)m->e && m->f == (int)m->f;
}
