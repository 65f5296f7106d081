// Which frames of a scene a movie holds. It is kept in the file's comment, for join to check.
#pragma once

#include "raster/av/libav.h"

struct part {
    int first, last, total; // frames, counted from 1
    AVRational rate;        // frames a second
    int shard, shard_count; // zero unless --shard chose the frames
};

static inline int part_frames(const struct part *part) {
    return part->last - part->first + 1;
}

// As "p5render frames 31-60 of 120 at 30/1 fps, shard 2/4". The caller frees it.
char *part_describe(const struct part *part);
// False if `comment` is no such text.
bool part_parse(struct part *part, const char *comment);
