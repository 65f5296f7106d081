// Choosing a video encoder and its settings, and refusing what cannot work.
#pragma once

#include "raster/av/libav.h"
#include "raster/write/output_desc.h"

// Makes an encoder that has all but its size and rate, and is not yet open. It is the caller's to
// free whatever the result.
bool codec_configure(AVCodecContext **encoder, const struct format *format,
                     const struct encoding *encoding, struct error *error);

// Whether the container can hold the codec. If not, the message says what would work.
bool codec_fits(enum AVCodecID id, const struct format *format, struct error *error);
