// YUV4MPEG2: uncompressed video that players read from a pipe, with no flags to describe it.
#pragma once

#include "raster/write/sink.h"

extern const struct sink_type y4m_sink;
