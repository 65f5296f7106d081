// Finding out whether a sound file is cut off, which most demuxers take for its true end.
#pragma once

#include "raster/av/libav.h"

// `format` is the open demuxer of the file `descriptor`, and its position is left alone. A file
// that states no length, such as an MP3 without a Xing header, may be cut off unnoticed.
bool sound_is_cut_off(AVFormatContext *format, int descriptor);
