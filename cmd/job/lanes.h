// Draws the frames that an output wants, several at once where it can.
//
// A lane is a thread with a context and a sketch of its own, which takes the next free frame and
// skips those that the others took. That is right as long as no frame shows another's pixels. At
// the first that does, one lane carries on alone, so the bytes never depend on the number of lanes.
#pragma once

#include "cmd/job/player.h"
#include "cmd/job/write_guard.h"
#include "cmd/options/options.h"
#include "raster/output.h"

struct lanes_desc {
    struct player *lead; // started; it runs on the calling thread, and is the one that prints
    int count;           // the lead included
    struct output *output;
    struct range frames;
    struct overwrite_guard guard;
    struct console *console;
};

// How many lanes are worth having for `frame_count` frames. P5RENDER_LANES overrides it.
int lanes_count(const struct player *lead, int frame_count, const struct options *options);

// Adds the work of the other lanes to the lead's effort.
bool lanes_draw(const struct lanes_desc *desc, struct error *error);
