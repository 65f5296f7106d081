// The texture or the bitmap of an image source of any kind: an image, or a flat or GL target.
#pragma once

#include "render/core/image_source.h"

// The texture, up to date and with v = 0 at the top; null on failure. It may flush, so call it
// before renderer_begin_pass().
struct texture *image_source_texture(struct image_source *source, struct error *error);
// The same, but with mipmaps if they are wanted and it is not depth.
struct texture *image_source_sampled(struct image_source *source, bool wants_mipmaps,
                                     struct error *error);
// The same as Processing has it: an image is not premultiplied, and a canvas has v = 0 at the
// bottom.
struct texture *image_source_raw_texture(struct image_source *source, struct error *error);

// The premultiplied pixels, for the caller to release; null on failure.
struct bitmap *image_source_bitmap(struct image_source *source, struct error *error);
