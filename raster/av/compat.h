// Everything that differs between the versions of FFmpeg, from 5.1 to 9. No other module tests a
// version number.
#pragma once

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>

#include "raster/base/array.h"
#include "raster/base/library.h"

// A struct library for the major version whose headers we were built with.
#define LIBAV_LIBRARY(name, version, symbols)                                                      \
    { name ".so." AV_STRINGIFY(version), name AV_STRINGIFY(version), symbols, COUNT_OF(symbols) }

// The bytes that an AVIOContext passes to its write callback.
#if LIBAVFORMAT_VERSION_MAJOR >= 61
typedef const uint8_t compat_write_byte;
#else
typedef uint8_t compat_write_byte;
#endif

// Loads the functions that only some versions have. libav_load() calls it.
bool compat_load(struct error *error);

// What an encoder accepts, or null if it does not say. The two lists of formats end with -1, and
// that of rates with 0.
const enum AVPixelFormat *compat_pixel_formats(const AVCodec *codec);
const enum AVSampleFormat *compat_sample_formats(const AVCodec *codec);
const int *compat_sample_rates(const AVCodec *codec);

// Null if the stream has none of that type.
const AVPacketSideData *compat_side_data(const AVStream *stream, enum AVPacketSideDataType type);

bool compat_is_key_frame(const AVFrame *frame);

// The samples to add to the timestamps of an audio encoder's packets before they are muxed.
int compat_audio_delay(const AVCodecContext *encoder);
