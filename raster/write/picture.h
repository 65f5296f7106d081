// Stills and sequences: PNG, JPEG and WebP, one frame a file.
#pragma once

#include "raster/image.h"
#include "raster/write/format.h"
#include "raster/write/row_stream.h"
#include "raster/write/sink.h"

// In place of picture_sink where output_is_streamed(). It reads a frame's `rows` if it has them.
extern const struct sink_type streamed_picture_sink;

// Whether --resume can keep what is at `path`. We never leave part of a file, but a power cut or a
// broken copy can, so one that is empty or lacks its end does not count.
bool picture_is_whole(const char *path);

// Fills the empty `file` with a JPEG, a WebP or else a PNG. The quality is from 0 to 100.
bool image_encode(const struct image *image, enum format_id format, int quality,
                  struct buffer *file, struct error *error);
// Writes one picture, whole or not at all, in the format that the ending picks, or else as PNG.
bool image_save(const struct image *image, const char *path, struct error *error);
