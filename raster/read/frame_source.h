// A run of frames to pick from by number: what video.c needs of a GIF or of a video file.
#pragma once

#include "raster/image.h"

// The first member of each kind's own struct.
struct reel {
    int width, height;
    ARRAY(double) starts; // seconds at which each frame comes on, rising from 0; never empty
    double duration;
    struct image image; // the frame last shown

    bool (*show)(struct reel *reel, size_t index, struct error *error);
    void (*release)(struct reel *reel); // what the kind has added
};

// Both read all through the file, so one that is cut off fails here. Null on failure.
struct reel *gif_reel_open(const uint8_t *bytes, size_t length, struct error *error);
struct reel *clip_reel_open(int descriptor, struct error *error); // takes over the descriptor

static inline void reel_close(struct reel *reel) {
    if (!reel)
        return;
    reel->release(reel);
    array_free(&reel->starts);
    image_free(&reel->image);
    free(reel);
}
