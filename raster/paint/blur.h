// Gaussian blur, with the browser's approximations. A wide blur is done on a shrunk copy, so its
// cost does not grow with its width.
#pragma once

#include "raster/paint/kernels.h"

// Part of an endless picture that is transparent elsewhere.
struct patch {
    uint8_t *bytes;
    int channels;         // 1 for alpha, or 4 for premultiplied RGBA
    int shrink;           // device pixels to one of its own, a power of two
    struct pixel_box box; // in its own pixels, whose origin is the device's; never empty
};

// A transparent one.
struct patch patch_create(struct arena *arena, int channels, int shrink, struct pixel_box box);

static inline size_t patch_stride(const struct patch *patch) {
    return (size_t)(patch->box.right - patch->box.left) * (size_t)patch->channels;
}

static inline size_t patch_pixel_count(const struct patch *patch) {
    return (size_t)(patch->box.right - patch->box.left) *
           (size_t)(patch->box.bottom - patch->box.top);
}

static inline uint8_t *patch_pixel(const struct patch *patch, int x, int y) {
    return patch->bytes + (size_t)(y - patch->box.top) * patch_stride(patch) +
           (size_t)(x - patch->box.left) * (size_t)patch->channels;
}

// Copies what lies in both. They have the same channels and scale.
void patch_copy(const struct patch *to, const struct patch *from);

// The pixels of a patch with that `shrink` which a box of device pixels touches.
struct pixel_box pixel_box_shrink(struct pixel_box box, int shrink);

// How far, in device pixels, a blur spreads.
int blur_reach(double deviation);

// `deviation` is in device pixels. The browser blurs shadows more exactly than filters when it is
// under 2.
struct patch patch_blur(const struct kernels *kernels, struct arena *arena,
                        const struct patch *source, double deviation, bool is_shadow);
