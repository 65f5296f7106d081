// Writes video packets, and the sound that goes with them, into a container.
#pragma once

#include "raster/av/audio.h"
#include "raster/movie/part.h"
#include "raster/write/destination.h"
#include "raster/write/format.h"

struct muxer_desc {
    struct destination *destination; // open; the caller commits it
    const struct format *format;
    const AVCodecParameters *video;
    struct part part;
    const char *audio; // a path, or null
    struct files *files;
    bool takes_samples; // the sound comes from muxer_add_samples(), and `audio` is null
};

// A zeroed one is closed. It must not move while open.
struct muxer {
    struct destination *destination;
    struct error write_failure; // kept here, because libav passes on only a code
    AVFormatContext *format;
    AVStream *video, *sound;
    struct audio *audio;
    AVPacket *sound_packet;
    AVRational frame_time;
    bool takes_samples;
};

bool muxer_open(struct muxer *muxer, const struct muxer_desc *desc, struct error *error);
// Takes the packet's content. Its times count frames from the first, at 0.
bool muxer_write(struct muxer *muxer, AVPacket *packet, struct error *error);
// Adds the next `struct stereo_sample`s, before the packets of the frames that they go with.
bool muxer_add_samples(struct muxer *muxer, const struct buffer *samples, struct error *error);
bool muxer_finish(struct muxer *muxer, struct error *error);
void muxer_close(struct muxer *muxer);
