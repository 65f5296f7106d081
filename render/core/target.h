// A target's fields: its size, its pending clears, and the skipped frames that it lacks.
#pragma once

#include "render/camera.h"
#include "render/core/image_source.h"
#include "render/target.h"

struct surface;

struct target {
    struct resource resource;
    struct renderer *renderer;
    struct canvas *canvas; // null for a target that the renderer uses itself
    struct target_desc desc;
    int pixel_width, pixel_height;
    struct tile
        tile; // the rows that its framebuffers hold; only the output and its filters lack any
    int dropped_samples; // how many it would have, were it not too large for more than one; or 0
    struct image_source color, depth;
    struct camera camera;   // its own, which lasts from one begin() to the next
    struct target *surface; // of a framebuffer: its canvas's own target
    bool is_auto_sized;     // it is resized with `surface`
    bool is_counted;        // against MAX_FRAMEBUFFERS

    // A flat target is drawn on the processor, and has none of the framebuffers below.
    bool is_flat;
    struct surface *raster;
    struct bitmap *saved_raster; // in `saved`, in place of `raster`

    struct framebuffer drawn;    // with all the samples
    struct framebuffer resolved; // with one, if `drawn` has more
    struct framebuffer upright;  // flipped, if it is not top down
    struct framebuffer packed;   // see render/gl/readback.h
    struct margins untouched;    // these borders still have the colour of the last clear
    unsigned unresolved_planes;
    bool is_upright_stale;               // for a flat target, this is about color.texture
    bool is_copy_stale, is_bitmap_stale; // about color.own_image and color.bitmap
    struct clear_desc pending_clear;     // put off until the planes are used, so that clears merge

    enum stencil_use clip;
    size_t clip_depth;        // of the push stack, when the clip began
    int oldest_missing_frame; // see renderer_oldest_missing_frame()
    struct target *saved;     // see renderer_save()
};

// Transparent at first. Null past a limit.
struct target *target_create(struct renderer *renderer, const struct target_desc *desc,
                             struct error *error);
struct target *target_create_flat(struct renderer *renderer, const struct target_desc *desc,
                                  struct error *error);
// Moves it between the processor and the device, and empties it.
bool target_set_flat(struct target *target, bool is_flat, struct error *error);
// Changes its size or format, and empties it.
bool target_reshape(struct target *target, const struct target_desc *desc, struct error *error);
// Makes it the renderer's output, which alone may be drawn in tiles.
void target_set_output(struct target *target);
// Makes a top-down target hold the same part of the picture as `like`, whose size it has. Its
// pixels are undefined afterwards.
void target_match_tile(struct target *target, const struct target *like);
// Resizes the auto-sized framebuffers of the canvas whose own target is `surface`.
bool target_resize_followers(const struct target *surface, struct error *error);

// The colour is premultiplied.
bool target_clear(struct target *target, const struct clear_desc *clearing, struct error *error);
// The same without the flush, for when no batch is pending.
void target_postpone_clear(struct target *target, const struct clear_desc *clearing);
// Notes that its pixels have changed, so that its resolved and flipped copies are stale.
void target_invalidate(struct target *target);

// Whether a draw into `target` may sample `source`. A canvas may show itself, as in p5.js, because
// its texture is a flipped copy. A framebuffer's is the very one that is drawn into.
static inline bool target_can_sample(const struct target *target,
                                     const struct image_source *source) {
    return source->target != target || (!target->desc.is_top_down && !source->is_depth);
}

// The older of two missing frames, where 0 means none.
static inline int older_frame(int a, int b) {
    return a && (!b || a < b) ? a : b;
}
// Notes that `target` lacks what the skipped `frame` drew; 0 changes nothing.
void target_miss(struct target *target, int frame);
// Notes that the program reads its pixels, which is wrong if it lacks a frame.
void target_note_read(const struct target *target);
// Notes that `source` is drawn into `target`, which then lacks the frames that `source` lacks.
void target_inherit(struct target *target, const struct image_source *source);

// A camera's projection as shaders get it when drawing here.
mat4s target_projection(const struct target *target, const struct camera *camera);
// How many pixels a length in eye space covers where clip w is 1, along the axis that gives more.
float pixels_per_unit(const struct target *target, const struct camera *camera);
