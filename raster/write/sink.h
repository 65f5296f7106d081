// What a kind of output does with frames. The queue in output.c calls it and knows no format.
#pragma once

#include "raster/write/destination.h"
#include "raster/write/frame.h"
#include "raster/write/output_desc.h"

struct sink {
    const struct sink_type *type;
    struct output_desc desc;
    struct destination destination; // opened before start(), committed after finish()
    double library_seconds;         // processor time of the encoder's own threads, set by finish()
    struct buffer samples;          // of all frames so far, for the trailer of a part
};

// Null steps are skipped.
struct sink_type {
    size_t size; // of the struct that has a struct sink as its first member
    bool (*check)(const struct output_desc *desc, struct error *error);
    bool (*start)(struct sink *sink, struct error *error);

    // These two run on several frames at once, in any order.
    bool (*convert)(const struct sink *sink, struct frame *frame, struct error *error);
    bool (*encode)(const struct sink *sink, struct frame *frame, struct error *error);
    // This one on one frame at a time, in order.
    bool (*write)(struct sink *sink, struct frame *frame, struct error *error);

    bool (*finish)(struct sink *sink, struct error *error);
    void (*release)(struct sink *sink); // safe on a half-started one
};

extern const struct sink_type picture_sink, document_sink, gif_sink, apng_sink, raw_sink, null_sink;

// Steps that several sinks share. The first fills frame->image, and the second writes frame->bytes.
bool sink_convert_image(const struct sink *sink, struct frame *frame, struct error *error);
bool sink_write_bytes(struct sink *sink, struct frame *frame, struct error *error);
