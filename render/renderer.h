// One render: it owns all that a program makes, and runs frames. A renderer is used on one thread,
// which is its device's. A batch worker makes a new one for each job.
//
// A frame may be skipped. It then changes state as usual but draws nothing, and each target
// remembers the oldest skipped frame that is missing from its pixels.
#pragma once

#include <stdint.h>

#include "raster/base/error.h"
#include "render/tiles.h"

struct device;
struct fonts;
struct output_snapshot;
struct renderer;

// Gives the thread's device, opening it if need be, or null on failure. A renderer asks only when
// a canvas needs GL, so a program that is all 2D never starts EGL. Embed it as a first member.
struct device_provider {
    struct device *(*get)(struct device_provider *self, struct error *error);
};

struct renderer_desc {
    struct device_provider *devices; // null for a dry run, which skips every frame and the set-up
    struct fonts *fonts;             // the caller's, so that they can outlive a job
    const struct tiling *tiling;     // the caller's; null to hold the output whole
    int paint_threads;               // that rasterise flat canvases, besides the caller's
    bool flushes_each_shape;         // P5RENDER_NO_BATCHING: to show that batching changes nothing
};

// Frame 0, the set-up, has begun when this returns. End it with renderer_end_frame().
struct renderer *renderer_create(const struct renderer_desc *desc);
void renderer_destroy(struct renderer *renderer);

// `frame` counts from 1.
void renderer_begin_frame(struct renderer *renderer, int frame, bool skip);
bool renderer_end_frame(struct renderer *renderer, struct error *error);
bool renderer_is_skipping(const struct renderer *renderer);
struct fonts *renderer_fonts(const struct renderer *renderer);

// Submits the pending batch. Call it before changing anything that the batch may read.
bool renderer_flush(struct renderer *renderer, struct error *error);
// Flushes, and destroys the objects that are no longer in use; see resource.h.
bool renderer_collect(struct renderer *renderer, struct error *error);

// The next five are about the output canvas; see canvas_set_output().

struct pixel_size {
    int width, height;
};
struct pixel_size renderer_size(const struct renderer *renderer);
struct tile renderer_tile(const struct renderer *renderer);
// The rows of that tile: RGBA8, premultiplied, bottom row first.
bool renderer_read(struct renderer *renderer, uint8_t *pixels, struct error *error);
// The same without waiting for the rasteriser. Null unless the canvas is flat.
struct output_snapshot *renderer_snapshot(struct renderer *renderer);
// After a frame: 0 if the output is as a whole render would have left it, else the oldest skipped
// frame that could show in it. Drawing every frame from that one on gives the right picture.
int renderer_oldest_missing_frame(const struct renderer *renderer);

// Any thread may read or free a snapshot, also once the renderer is gone.
void output_snapshot_read(struct output_snapshot *snapshot, uint8_t *pixels);
// Row `y` from the top.
void output_snapshot_read_row(struct output_snapshot *snapshot, int y, uint8_t *row);
void output_snapshot_free(struct output_snapshot *snapshot);

struct renderer_stats {
    uint64_t draw_calls;
    double device_seconds; // processor time that this thread has spent inside the driver
    int missing_read;      // the oldest skipped frame whose pixels the program has read, or 0
    bool has_read_tile;    // the program has read its canvas, and got only a tile of it
};
struct renderer_stats renderer_stats(const struct renderer *renderer);

// For motion blur, between frames: takes a snapshot of every object, so that the next frame can be
// drawn several times from the same start. renderer_forget() drops the snapshot.
bool renderer_save(struct renderer *renderer, struct error *error);
void renderer_restore(struct renderer *renderer);
void renderer_forget(struct renderer *renderer);
