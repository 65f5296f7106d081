// One render on one device: it owns the main canvas and all that a scene makes, and runs frames.
// A renderer is used on its device's thread. A batch worker makes a new one for each job.
#pragma once

#include <stdint.h>

#include "raster/base/error.h"
#include "render/core/resource.h"
#include "render/gl/draw.h"
#include "render/gl/margins.h"
#include "render/gl/texture.h"

struct device;
struct fonts;
struct target;

// Gives the thread's device, opening it if need be, or null on failure. A renderer asks only when
// a canvas needs GL, so a program that is all 2D never starts EGL. Embed it as a first member.
struct device_provider {
    struct device *(*get)(struct device_provider *self, struct error *error);
};

struct renderer_desc {
    struct device_provider *devices; // null for a dry run, which skips every frame and the set-up
    struct device *device;
    struct fonts *fonts;     // the caller's, so that they can outlive a job
    bool flushes_each_shape; // P5RENDER_NO_BATCHING: to show that batching changes nothing
};

// Where and how the waiting batch will be drawn.
struct pass {
    struct target *target;
    struct pipeline pipeline;
    struct margins margins; // that it is known to keep out of
};

// Something that gathers draws: shapes, glyphs, or Processing's vertices. One at a time has any
// waiting. Embed it as the first member.
struct batcher {
    // Draws what waits, through renderer_draw(), and forgets it.
    bool (*flush)(struct batcher *self, struct renderer *renderer, struct error *error);
};

struct renderer {
    struct renderer_desc desc;
    struct canvas *canvas; // the main one: 400 by 400 until it is resized
    int frame;             // 0 at the top level
    bool is_skipping;      // this frame's state is kept, but nothing is tessellated or drawn

    uint64_t draw_calls;
    double device_seconds; // processor time that this thread has spent inside the driver

    // The rest is for render/ alone.
    struct resource *resources;
    struct pass pass;
    struct batcher *waiting;
    struct batch *batch;
    struct glyph_batch *glyphs; // made by render/text when first needed
    struct solids *solids;
    struct target *scratch[2]; // for filters
    struct texture blank;      // one transparent texel, for samplers with nothing to read
    int target_count;          // alive
    int oldest_missing_read;   // a skipped frame whose pixels the scene itself has asked for
    bool is_saved;
};

// The top level has begun when this returns; end it with renderer_end_frame() like any frame.
struct renderer *renderer_create(const struct renderer_desc *desc);
void renderer_destroy(struct renderer *renderer);

// `frame` counts from 1. It resets what p5.js resets between frames.
void renderer_begin_frame(struct renderer *renderer, int frame, bool skip);
bool renderer_end_frame(struct renderer *renderer, struct error *error);

// After a frame: 0 if the canvas is as a whole render would have left it, else the oldest skipped
// frame that could show in it. Drawing every frame from that one on mends it.
int renderer_oldest_missing_frame(const struct renderer *renderer);

struct renderer_stats {
    uint64_t draw_calls;
    double device_seconds; // processor time that this thread has spent inside the driver
    int missing_read;      // the oldest skipped frame whose pixels the program has read, or 0
};
struct renderer_stats renderer_stats(const struct renderer *renderer);

struct pixel_size {
    int width, height;
};

struct pixel_size renderer_size(const struct renderer *renderer);
// The main canvas: RGBA8, premultiplied, bottom row first.
bool renderer_read(struct renderer *renderer, uint8_t *pixels, struct error *error);

// For motion blur, between frames: keeps the pixels, style and camera objects, so that the next
// frame can be drawn several times from one start. Nothing is collected until renderer_forget().
bool renderer_save(struct renderer *renderer, struct error *error);
void renderer_restore(struct renderer *renderer);
void renderer_forget(struct renderer *renderer);

// Draws whatever waits. Call it before changing anything that a waiting batch may read.
bool renderer_flush(struct renderer *renderer, struct error *error);
// Flushes unless `batcher` already has the turn with an equal pass, and gives it the turn. A null
// batcher is for one who is about to draw at once.
bool renderer_begin_pass(struct renderer *renderer, struct batcher *batcher,
                         const struct pass *pass, struct error *error);
// Draws under renderer->pass, which a batcher may first refine.
bool renderer_draw(struct renderer *renderer, const struct draw_call *call, struct error *error);
