// A run of frames to pick from by number: what video.c needs of a GIF or of a video file.
#pragma once

#include "raster/image.h"

// The first member of each kind's own struct.
struct frame_source {
    int width, height;
    ARRAY(double) starts; // seconds at which each frame comes on, rising from 0; never empty
    double duration;
    struct image image; // the frame last shown

    bool (*show)(struct frame_source *source, size_t index, struct error *error);
    void (*release)(struct frame_source *source); // what the kind has added
};

// Both read all through the file, so one that is cut off fails here. Null on failure.
struct frame_source *gif_source_open(const uint8_t *bytes, size_t length, struct error *error);
struct frame_source *video_file_source_open(int descriptor,
                                            struct error *error); // takes over the descriptor

static inline void frame_source_close(struct frame_source *source) {
    if (!source)
        return;
    source->release(source);
    array_free(&source->starts);
    image_free(&source->image);
    free(source);
}
