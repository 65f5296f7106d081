// Draws the frames that an output wants, several at once where it can.
//
// A lane is a thread with its own context and instance of the program. It takes the next free frame
// and skips those that the others took, which is right as long as no frame shows another's pixels.
// From the first that does, one lane carries on alone, so the bytes never depend on the number of
// lanes.
#pragma once

#include "cmd/job/player.h"
#include "cmd/job/provenance.h"
#include "cmd/job/write_guard.h"
#include "raster/output/output.h"

struct lanes_desc {
    struct player *primary; // started; it runs on the calling thread, and is the one that prints
    int count;              // the primary included
    struct output *output;
    struct frame_range frames;
    bool ends_when_stopped; // leave out the frames after the primary's `stopped_frame`
    struct write_guard guard;
    const struct provenance *provenance; // for labelling each frame; may be null
    struct console *console;
};

// How many lanes are worth having for `frame_count` frames. P5RENDER_LANES overrides it.
int lanes_count(const struct player *primary, int frame_count, const struct options *options);

// Adds the work of the other lanes to the primary's stats.
bool lanes_draw(const struct lanes_desc *desc, struct error *error);
