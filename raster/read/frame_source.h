// Frames that can be decoded by index: the interface that video.c needs of a GIF or a video file.
#pragma once

#include "raster/image.h"

// Each implementation has this as the first member of its own struct.
struct frame_source {
    int width, height;
    ARRAY(double) starts; // the second at which each frame appears, rising from 0; never empty
    double duration;      // in seconds
    int plays;            // how often a GIF asks to be played; 0 for ever
    struct image image;   // the frame that was decoded last

    bool (*decode)(struct frame_source *source, size_t index, struct error *error);
    void (*release)(struct frame_source *source); // frees the implementation's own members
};

// Both scan the whole file, so one that is cut off fails here. They return null on failure. The
// first copies the bytes, and the second takes over the descriptor.
struct frame_source *gif_source_open(const uint8_t *bytes, size_t length, struct error *error);
struct frame_source *video_file_source_open(int descriptor, struct error *error);

static inline void frame_source_close(struct frame_source *source) {
    if (!source)
        return;
    source->release(source);
    array_free(&source->starts);
    image_free(&source->image);
    free(source);
}
