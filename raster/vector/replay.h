// Rasterises marks again, for the parts of a vector file that have to be pictures. The caller
// releases the bitmaps.
#pragma once

#include "raster/vector/mark.h"

enum { MAX_CACHED_LAYERS = 8 };

// Set `pool` and zero the rest.
struct replayer {
    struct paint_pool *pool;
    struct cached_layer {
        struct mark_list *list;
        size_t count;
        struct bitmap *bitmap;
    } layers[MAX_CACHED_LAYERS]; // a program may stamp one many times
    size_t cached_count;
};

void replayer_free(struct replayer *replayer);

// A part of all that the layer shows.
struct bitmap *replay_layer(struct replayer *replayer, const struct vector_layer *layer,
                            struct pixel_box box);

enum mark_part { PART_FIGURE, PART_SHADOW };

// A part of one mark alone, without its clip and its compositing operation.
struct bitmap *replay_mark(struct replayer *replayer, const struct mark *mark, enum mark_part part,
                           struct pixel_box box);
