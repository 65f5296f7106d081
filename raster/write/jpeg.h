// Writing JPEG, through libjpeg.
#pragma once

#include "raster/write/row_stream.h"

// Alpha is ignored.
bool jpeg_encode_rows(struct row_stream *stream, struct error *error);
