// A surface to draw on: a canvas's own, or a framebuffer. Its memory is made when first needed.
#pragma once

#include "render/camera.h"
#include "render/core/image_source.h"
#include "render/gl/draw.h"
#include "render/gl/framebuffer.h"
#include "render/gl/margins.h"

struct target_desc {
    float width, height;      // in drawing units
    float density;            // pixels for each unit; 0 counts as 1
    int samples;              // 0 or 1 for none; cut to what the device has
    enum pixel_format format; // FORMAT_RGB8 makes it opaque
    enum texture_filter filter;
    bool lacks_depth, has_float_depth;
    bool is_top_down; // row 0 is the top, as in p5.js's framebuffers but not its canvases
};

struct target {
    struct resource resource;
    struct renderer *renderer;
    struct target_desc desc;
    int pixel_width, pixel_height;
    struct image_source color, depth;
    struct camera camera; // its own, which lasts from one begin() to the next
    bool follows_canvas;  // a framebuffer made without a size is resized with its canvas

    // The rest is for render/ alone.
    struct framebuffer drawn;    // with all the samples
    struct framebuffer resolved; // with one, if `drawn` has more
    struct framebuffer upright;  // turned over, if it is not top down
    struct framebuffer packed;   // see render/gl/readback.h
    struct margins untouched;    // these still have the colour of the last clear
    unsigned unresolved_planes;
    bool is_upright_stale, is_copy_stale; // the second is of color.own_image
    struct clearing due; // put off until those planes are used, so that clears merge
    enum stencil_use clip;
    size_t clip_depth;        // of the push stack, when the clip began
    int oldest_missing_frame; // see renderer_oldest_missing_frame()
    struct target *saved;     // see renderer_save()
};

// Transparent at first. Null past a limit.
struct target *target_create(struct renderer *renderer, const struct target_desc *desc,
                             struct error *error);
// Changes its size or format, and empties it. Also serves for remove(), with a size of 1.
bool target_reshape(struct target *target, const struct target_desc *desc, struct error *error);

// The colour is premultiplied.
bool target_clear(struct target *target, const struct clearing *clearing, struct error *error);
// The same, when no batch is waiting.
void target_postpone_clear(struct target *target, const struct clearing *clearing);

// Makes it ready for a draw call that uses `planes`, and keeps out of `margins`.
bool target_bind(struct target *target, unsigned planes, struct margins margins,
                 struct error *error);
// Flushes, and gives its planes with one sample a pixel, the way up that they were drawn.
struct framebuffer *target_resolve(struct target *target, unsigned planes, struct error *error);
// The same for its colour, with the top row first.
struct framebuffer *target_upright(struct target *target, struct error *error);

// RGBA8, premultiplied, in the order in which its rows were drawn.
bool target_read(struct target *target, uint8_t *pixels, struct error *error);

// Resizes the framebuffers that follow `canvas`.
bool targets_follow(const struct target *canvas, struct error *error);

// Of two missing frames, where 0 means none.
static inline int older_frame(int a, int b) {
    return a && (!b || a < b) ? a : b;
}

// Notes that `target` lacks what the skipped `frame` drew; 0 changes nothing.
void target_miss(struct target *target, int frame);
// Notes that what is now drawn into `target` shows `source`'s pixels, missing frames included.
void target_inherit(struct target *target, const struct image_source *source);

// A camera's projection as shaders get it when drawing here.
mat4s target_projection(const struct target *target, const struct camera *camera);
// How many pixels a length in eye space covers where clip w is 1, the longer way.
float pixels_per_unit(const struct target *target, const struct camera *camera);
