// Notices a picture that is all one colour, which of a model means that nothing of it shows.
#pragma once

#include "raster/write/output_desc.h"

struct blank_watch {
    struct frame_observer observer;
    bool has_frame, has_content;
};

// Gives the observer for `desc`, unless that has one already.
struct frame_observer *blank_watch_begin(struct blank_watch *watch, const struct output_desc *desc);

// Warns if every frame was blank.
void blank_watch_end(const struct blank_watch *watch, const char *input, struct error *error);
