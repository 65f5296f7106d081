// Applies CSS filter functions and shadows to pixels.
#pragma once

#include "raster/paint/blur.h"
#include "raster/paint/css_filter.h"

// The result of one step on an RGBA patch, which it may change and return. Only what is in
// `needed`, a box of device pixels, is sure to be kept.
struct patch patch_filter(const struct kernels *kernels, struct arena *arena,
                          const struct patch *source, const struct css_filter_step *step,
                          struct pixel_box needed);

// The RGBA shadow of an RGBA patch, without the shadow's offset.
struct patch patch_shadow(const struct kernels *kernels, struct arena *arena,
                          const struct patch *source, const struct css_filter_step *shadow);

// A box that holds the result of a step on what is in `box`.
struct box2 css_filter_step_bounds(const struct css_filter_step *step, struct box2 box);

// Draws an RGBA patch, moved by `offset` device pixels, on pixels that are `scale` device pixels
// wide.
struct image_shader patch_shader(const struct patch *patch, double scale, struct point2 offset);
