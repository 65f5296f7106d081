// A surface to draw on: a canvas's own, or one of its framebuffers. Its memory is allocated on
// first use.
#pragma once

#include "raster/base/error.h"
#include "render/gl/texture.h"

struct canvas;
struct image_source;
struct target;

struct target_desc {
    float width, height;      // in drawing units
    float density;            // pixels for each unit; 0 counts as 1
    int samples;              // 0 or 1 for none; reduced to what the device has
    enum pixel_format format; // FORMAT_RGB8 makes it opaque
    enum texture_filter filter;
    bool lacks_depth, has_float_depth;
    bool is_top_down; // row 0 is the top, as in p5.js's framebuffers but not its canvases
};

const struct target_desc *target_describe(const struct target *target);
struct canvas *target_canvas(const struct target *target);
struct image_source *target_color(struct target *target);
struct image_source *target_depth(struct target *target);

// Changes a framebuffer's size or format, and empties it. It stops following its canvas.
bool target_resize(struct target *target, const struct target_desc *desc, struct error *error);
// Sets whether a framebuffer is resized with its canvas. If so, it takes that size now.
bool target_set_auto_sized(struct target *target, bool is_auto_sized, struct error *error);
bool target_is_auto_sized(const struct target *target);
// Frees its memory. It remains usable as one transparent pixel, and counts against no limit.
bool target_remove(struct target *target, struct error *error);
