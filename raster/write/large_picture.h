// PNG and JPEG files that are written as they are compressed, with no copy of the picture.
#pragma once

#include "raster/write/sink.h"

// Writes the frame, with its label, to the sink's open destination. It needs no frame->image.
bool large_picture_write(struct sink *sink, struct frame *frame, int quality, struct error *error);
