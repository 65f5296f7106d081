// Keeps thumbnails of evenly spaced frames of a render. They become its --sheet or, for a piece of
// an edition, the thumbnail and the digest in its report.
#pragma once

#include "cmd/job/player.h"
#include "cmd/job/report.h"
#include "cmd/sheet/sheet.h"

// A zeroed one is unused.
struct sampler {
    struct frame_observer observer;
    struct frame_observer *next; // sees each frame too; may be null
    const struct options *options;
    struct frame_range frames;
    struct sheet sheet;
    uint64_t digest; // of the sampled frames, at their full size
};

// Refuses a --sheet that is no picture, or that would replace the output or one of the inputs.
bool sampler_check_sheet(const struct options *options, const struct files *files,
                         struct error *error);

// Starts afresh, and gives the observer for the output: its own, or `next` if it is not needed.
struct frame_observer *sampler_begin(struct sampler *sampler, const struct options *options,
                                     struct frame_range frames, struct frame_observer *next);
// Draws the frames that the output has not shown it, and then writes the sheet or fills the report.
bool sampler_finish(struct sampler *sampler, struct player *player, struct report *report);
void sampler_free(struct sampler *sampler);
