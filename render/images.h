// Images and backgrounds on a canvas.
#pragma once

#include "render/image_source.h"
#include "render/shapes.h"

enum image_fit { FIT_STRETCH, FIT_CONTAIN, FIT_COVER };

struct image_placement {
    vec4s numbers;           // as imageMode() reads them
    struct rectangle source; // in the image's units; a size of 0 means all of it
    enum image_fit fit;
    vec2s alignment; // 0 for left or top, 1 for right or bottom
};

bool draw_image(struct canvas *canvas, struct image_source *source,
                const struct image_placement *placement, struct error *error);

struct image_copy {
    struct rectangle from, to;
    bool is_from_center; // `from` is measured from the middle of the source
    bool has_blending;   // without it, a flat canvas uses its own and any other BLEND
    struct blending blending;
};

// copy() and blend(): draws a part of `source`, ignoring imageMode(). Only a flat canvas applies
// the transform.
bool draw_copy(struct canvas *canvas, struct image_source *source, const struct image_copy *copy,
               struct error *error);
// Blends `source` tinted by `color`, or the colour alone, over a box that is measured from the
// target's top left. It ignores the transform, the style and the depth.
bool draw_patch(struct canvas *canvas, struct image_source *source, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error);

// clear(): replaces the colour and the depth.
bool draw_clear(struct canvas *canvas, vec4s color, struct error *error);
bool draw_clear_depth(struct canvas *canvas, float depth, struct error *error);
// background(): the same, except that a 2D canvas blends a translucent colour.
bool draw_background(struct canvas *canvas, vec4s color, struct error *error);
// background(image): stretches the image over the target.
bool draw_background_image(struct canvas *canvas, struct image_source *source, float opacity,
                           struct error *error);
