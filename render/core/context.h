// The state that all of a renderer's objects share: the device, the pool and the pending batch.
#pragma once

#include "render/core/resource.h"
#include "render/gl/device.h"
#include "render/gl/draw.h"
#include "render/gl/margins.h"
#include "render/gl/texture.h"
#include "render/renderer.h"

// Where and how the pending batch will be drawn.
struct pass {
    struct target *target;
    struct pipeline pipeline;
    struct margins margins; // the borders of the target that the batch does not touch
};

// Gathers draws: shapes, glyphs, or Processing's vertices. Only one at a time has any pending.
struct batcher {
    // Submits the pending draws through renderer_draw(), and forgets them.
    bool (*flush)(struct batcher *self, struct renderer *renderer, struct error *error);
};

struct renderer {
    struct renderer_desc desc;
    struct device *device; // null until a canvas needs GL, and always in a dry run
    struct resource_pool pool;
    struct target *output;

    int frame;          // 0 during set-up
    bool is_skipping;   // the frame's state is kept, but nothing is tessellated or drawn
    bool is_saved;      // between renderer_save() and renderer_forget()
    bool keeps_vectors; // see render/documents.h
    struct renderer_stats stats;

    struct pass pass;
    struct batcher *pending;
    struct texture blank; // one transparent texel, for samplers with nothing to read
    int target_count;     // of those that count against MAX_FRAMEBUFFERS

    // Shared by all WEBGL canvases. Each is a kept resource, made on first use.
    struct batch *batch;
    struct glyph_batch *glyphs;
    struct solid_cache *solids;
    struct pbr_textures *pbr_textures;
    struct target *filter_targets[2];

    // Shared by all flat canvases, and made on first use.
    struct shared_paint_pool *paint_pool;
    struct shared_text_painter *text_painter; // a kept resource
};

// Makes sure of `device`, unless this is a dry run.
bool renderer_open_device(struct renderer *renderer, struct error *error);

// Makes `pass` current for `batcher`, flushing first unless it can add to its pending batch. Code
// that draws at once, without batching, passes a null batcher.
bool renderer_begin_pass(struct renderer *renderer, struct batcher *batcher,
                         const struct pass *pass, struct error *error);
