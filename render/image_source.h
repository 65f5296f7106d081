// Anything that can be drawn as an image or read by a sampler: an image in memory, or the colour or
// depth of a target.
#pragma once

#include "raster/retouch.h"

struct image_source;
struct renderer;

// Borrows `image`, which must outlive the source or its next image_source_show().
struct image_source *image_source_create(struct renderer *renderer, const struct image *image);
// Takes over the pixels of `image`, and empties it. `density` is its pixels for each drawing unit.
struct image_source *image_source_adopt(struct renderer *renderer, struct image *image,
                                        float density);

struct image_size {
    float width, height; // in drawing units
    float density;       // pixels for each unit
};
struct image_size image_source_size(const struct image_source *source);
bool image_source_is_target(const struct image_source *source);
bool image_source_is_depth(const struct image_source *source);

// The pixels, which are valid until the source changes. Null on failure.
const struct image *image_source_pixels(struct image_source *source, struct error *error);
// A copy of some of them. Of a flat canvas it reads no others.
bool image_source_crop(struct image *part, struct image_source *source, struct region region,
                       struct error *error);
// How many pixels image_source_pixels() would have to read back from the device.
size_t image_source_readback_cost(const struct image_source *source);
// loadPixels(): keeps a copy of a target's pixels, which later drawing leaves alone.
bool image_source_load_pixels(struct image_source *source, struct error *error);
// That copy, or null if there is none.
const struct image *image_source_loaded_pixels(const struct image_source *source);

// The rest is for images, not targets.

// Borrows another image, such as a video's next frame, or the same one with new pixels.
bool image_source_show(struct image_source *source, const struct image *image, struct error *error);
// Takes over the pixels of `image` instead, and empties it.
bool image_source_replace(struct image_source *source, struct image *image, struct error *error);
bool image_source_set_density(struct image_source *source, float density, struct error *error);
// The pixels, to be changed before anything more is drawn. Null on failure.
struct image *image_source_edit(struct image_source *source, struct error *error);
