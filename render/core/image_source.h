// Anything that can be drawn as an image or read by a sampler: an image, or a target's pixels.
#pragma once

#include "raster/image.h"
#include "render/core/resource.h"
#include "render/gl/texture.h"

struct target;

struct image_source {
    struct resource resource;
    struct renderer *renderer;
    float width, height; // in drawing units
    float density;       // pixels for each unit

    const struct image *image; // for an image: `own_image`, or one that outlives the renderer
    struct image own_image;
    bool is_straight; // not premultiplied, and with mipmaps, as Processing has it
    struct texture texture;
    bool has_mipmaps;
    bool is_uploaded, is_opaque; // the second is known once the first is true

    struct target *target; // for a target, which this is then part of
    bool is_depth;
    struct image loaded_pixels; // what loadPixels() last kept of it

    struct environment *environment; // the maps for imageLight(), once made

    // See renderer_save().
    const struct image *saved_image;
    struct image saved_pixels;
    bool has_changed;
};

// Borrows `image`. It is uploaded when first drawn, scaled down if the device needs that.
struct image_source *image_source_create(struct renderer *renderer, const struct image *image);
// Shows another image from now on, such as a video's next frame. It is borrowed likewise, and is
// read before the next call; it may be the old one with new pixels, if renderer_flush() came first.
bool image_source_show(struct image_source *picture, const struct image *image,
                       struct error *error);
// Takes over the image's pixels instead, and empties it. No waiting batch may show the picture.
void image_source_take(struct image_source *picture, struct image *image);
// An image's pixels, to be changed before anything more is drawn. Null on failure.
struct image *image_source_edit(struct image_source *picture, struct error *error);

// The pixels. A target's may be read while it is drawn into; they are kept in `own_image`, and are
// read again only once it has changed. Null on failure.
const struct image *image_source_pixels(struct image_source *picture, struct error *error);

// The texture, up to date and with v = 0 at the top; null on failure. As it may flush, call it
// before taking a turn.
struct texture *image_source_texture(struct image_source *picture, struct error *error);
// The same as Processing has it: an image is straight, and a canvas has v = 0 at the bottom.
struct texture *image_source_raw_texture(struct image_source *picture, struct error *error);

// For a target's own two.
void image_source_release(struct image_source *picture);
