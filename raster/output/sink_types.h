// Which sink writes each format.
#pragma once

#include "raster/write/sink.h"

const struct sink_type *sink_type_of(const struct output_desc *desc);
