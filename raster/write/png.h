// Writing PNG's chunks, for stills and for APNG, several times as fast as libpng does.
#pragma once

#include "raster/base/buffer.h"
#include "raster/image.h"

enum png_channels { PNG_RGB = 3, PNG_RGBA = 4 };

// Each of these appends to `file`.

// The signature and the IHDR chunk.
void png_add_header(struct buffer *file, int width, int height, enum png_channels channels);
// Returns the chunk's offset, for png_end_chunk() once its content is added.
size_t png_begin_chunk(struct buffer *file, const char type[4]);
void png_end_chunk(struct buffer *file, size_t offset);
void png_add_number(struct buffer *file, uint32_t number);
// The content of an IDAT chunk.
void png_add_pixels(struct buffer *file, const struct image *image, enum png_channels channels,
                    struct buffer *scratch);
