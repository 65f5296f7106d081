// The sink for mp4, mov, mkv and webm: frames are converted, encoded and handed to the muxer.
#pragma once

#include "raster/write/sink.h"

extern const struct sink_type movie_sink;
