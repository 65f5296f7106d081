// Writing PNG's chunks, for stills and for APNG, several times as fast as libpng does.
#pragma once

#include "raster/base/buffer.h"
#include "raster/image.h"

enum png_channels { PNG_RGB = 3, PNG_RGBA = 4 };

// The values are those of the PNG specification.
enum png_filter { FILTER_NONE = 0, FILTER_SUB = 1, FILTER_UP = 2, FILTER_PAETH = 4 };

struct png_method {
    enum png_filter filter;
    int level; // of deflate, from 1 to 9
};

// What suits the image, judged by a sample of its rows.
struct png_method png_choose_method(const struct image *image, enum png_channels channels);

// PNG's unit of resolution.
uint32_t png_pixels_per_metre(double dpi);

// Each of these appends to `file`.

// The signature and the IHDR chunk.
void png_add_header(struct buffer *file, int width, int height, enum png_channels channels);
// The pHYs chunk.
void png_add_resolution(struct buffer *file, double dpi);
// Returns the chunk's offset, for png_end_chunk() once its content is added.
size_t png_begin_chunk(struct buffer *file, const char type[4]);
void png_end_chunk(struct buffer *file, size_t offset);
void png_add_number(struct buffer *file, uint32_t number);
// The content of an IDAT chunk.
void png_add_pixels(struct buffer *file, const struct image *image, enum png_channels channels,
                    struct buffer *scratch);
