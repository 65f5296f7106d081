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
};

bool muxer_open(struct muxer *muxer, const struct muxer_desc *desc, struct error *error);
// Takes the packet's content. Its times count frames from the first, at 0.
bool muxer_write(struct muxer *muxer, AVPacket *packet, struct error *error);
bool muxer_finish(struct muxer *muxer, struct error *error);
void muxer_close(struct muxer *muxer);
