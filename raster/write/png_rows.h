// Writing a PNG a row at a time. This takes libpng, as libdeflate compresses only whole buffers.
#pragma once

#include "raster/write/row_stream.h"

// It is RGB if every pixel is opaque, so rows are read more than once.
bool png_encode_rows(struct row_stream *stream, struct error *error);
