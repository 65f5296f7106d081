// An image source's fields, and the texture of one that is an image.
#pragma once

#include "raster/paint/bitmap.h"
#include "render/core/context.h"
#include "render/gl/framebuffer.h"
#include "render/image_source.h"

// The two blurred maps by which imageLight() lights a surface. Zeroed until they are made.
struct environment_maps {
    struct framebuffer diffuse, specular;
};

struct image_source {
    struct resource resource;
    struct renderer *renderer;
    float width, height;   // in drawing units
    float density;         // pixels for each unit
    struct bitmap *bitmap; // a premultiplied copy for flat canvases, made on first use

    // For an image.
    const struct image *image; // `own_image`, or a borrowed one
    struct image own_image;    // for a target, the pixels that were last read back
    struct texture texture;
    bool is_straight; // the texture is not premultiplied and has mipmaps, as in Processing
    bool has_mipmaps;
    bool is_uploaded, is_opaque; // the second is known once the first is true

    // For a target, which this is then part of.
    struct target *target;
    bool is_depth;
    struct image loaded_pixels; // see image_source_load_pixels()

    struct environment_maps environment;
    struct texture mipmapped; // a copy for textureMipmaps(), made on first use
    bool is_mipmapped_current;

    // See renderer_save().
    const struct image *saved_image;
    struct image saved_pixels;
    float saved_density;
    bool has_changed;
};

// Makes `texture` show the image, scaled down if it is too large for the device.
bool image_source_upload(struct image_source *source, struct error *error);
// Makes `texture` show premultiplied pixels, as they are.
bool image_source_upload_bitmap(struct image_source *source, struct bitmap *bitmap,
                                struct error *error);
// Frees what it owns, but not the struct itself.
void image_source_release(struct image_source *source);
