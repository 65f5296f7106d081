// The clock that a file's video and sound share, so that they stay in step when read separately.
#pragma once

#include "raster/av/libav.h"

// Seconds, in the file's own timestamps.
struct timeline {
    double start; // where playback begins: the first video frame or sound, whichever is earlier
    double end;   // of the longest stream, or `start` if the file does not say
    bool has_video;
};

struct timeline timeline_of(const AVFormatContext *format);
