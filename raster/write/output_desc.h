// The description of an output: its path, format, encoder settings and frames.
#pragma once

#include "raster/base/files.h"
#include "raster/image.h"
#include "raster/write/format.h"

struct frame;

// The choices of the command line. Null or zero is the default.
struct encoding {
    const char *codec;
    const char *crf; // a number, as text
    const char *preset;
    const char *const *options; // each "KEY=VALUE"
    size_t option_count;
    bool alpha;
    double dpi;
    const char *audio; // a path
};

// Receives each wanted frame in order, one at a time but on any thread, before it is written.
// Returning false fails the output. Embed it as the first member of whatever the callback needs.
struct frame_observer {
    bool (*see)(struct frame_observer *self, int frame, const struct image *image,
                struct error *error);
    // Whether it needs the frame; the null format then takes no others. Null needs them all.
    bool (*wants)(const struct frame_observer *self, int frame);
    // Receives the frame as it is, which spares a copy. This and `see` may each be null.
    bool (*see_rows)(struct frame_observer *self, const struct frame *frame, struct error *error);
};

// What it points to must outlive the output.
struct output_desc {
    const char *path; // "-" is standard output; the null format needs none
    const struct format *format;
    struct encoding encoding;
    struct files *files; // for the audio; used only inside output_check() and output_open()

    int width, height; // in pixels
    double fps;
    int first_frame, last_frame; // the chosen ones, counted from 1
    int total_frames;            // of the whole scene
    int shard, shard_count;      // K and N of --shard, so that join can tell a part is missing
    bool resume;                 // keep the frames of a sequence that are there already
    int producers;               // how many threads will hold a frame at once; 1 if zero
    bool has_samples; // each frame of this movie comes with its sound, and there is no audio file
    struct frame_observer *observer;
};

// Whether the output is a file for each frame.
bool output_is_sequence(const struct output_desc *desc);
// Whether the output is the last frame alone. On standard output pictures follow one another,
// except for SVG and PDF, which nothing could read that way.
bool output_is_still(const struct output_desc *desc);
// Whether the output is a movie that `join` may put together with others.
bool output_is_part(const struct output_desc *desc);

// Whether its pictures are so large that each is compressed and written a few rows at a time.
bool output_is_streamed(const struct output_desc *desc);

// Refuses a size that the format cannot hold.
bool output_desc_check_size(const struct output_desc *desc, struct error *error);
// Refuses a choice that the format has no use for.
bool output_desc_check(const struct output_desc *desc, struct error *error);
