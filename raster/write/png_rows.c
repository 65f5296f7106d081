#include "raster/write/png_rows.h"

#include <png.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/write/png.h"

enum {
    SAMPLE_BANDS = 8,
    SAMPLE_BAND_ROWS = 16,
    IDAT_BYTES = 256 * 1024, // of each chunk
};

static enum png_channels find_channels(struct row_stream *stream) {
    for (int y = 0; y < stream->height; y++)
        if (!image_is_opaque(
                &(struct image){ stream->width, 1, (uint8_t *)stream->read_row(stream, y) }))
            return PNG_RGBA;
    return PNG_RGB;
}

static struct png_method choose_method(struct row_stream *stream, enum png_channels channels) {
    struct image sample = { .width = stream->width, .height = SAMPLE_BANDS * SAMPLE_BAND_ROWS };
    sample.pixels = memory_resize(NULL, image_bytes(&sample), 1);
    for (int y = 0; y < sample.height; y++) {
        const int band = y / SAMPLE_BAND_ROWS;
        const int top = stream->height * (2 * band + 1) / (2 * SAMPLE_BANDS);
        memcpy(image_pixel(&sample, 0, y),
               stream->read_row(stream, (top + y % SAMPLE_BAND_ROWS) % stream->height),
               (size_t)sample.width * 4);
    }
    const struct png_method method = png_choose_method(&sample, channels);
    image_free(&sample);
    return method;
}

static void add_bytes(png_structp png, png_bytep bytes, size_t length) {
    buffer_add(png_get_io_ptr(png), bytes, length);
}

// Without this, libpng would take the buffer for a FILE and flush it.
static void skip_flush(png_structp png) {
    (void)png;
}

static void on_error(png_structp png, png_const_charp message) {
    error_set(png_get_error_ptr(png), ERROR_SYSTEM, "libpng cannot encode the picture: %s",
              message);
    png_longjmp(png, 1);
}

static void write_header(png_structp png, png_infop info, struct row_stream *stream) {
    const enum png_channels channels = find_channels(stream);
    const struct png_method method = choose_method(stream, channels);
    png_set_write_fn(png, stream->file, add_bytes, skip_flush);
    png_set_compression_buffer_size(png, IDAT_BYTES);
    png_set_compression_level(png, method.level);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE << method.filter);
    png_set_IHDR(png, info, (png_uint_32)stream->width, (png_uint_32)stream->height, 8,
                 channels == PNG_RGB ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
    if (stream->dpi > 0)
        png_set_pHYs(png, info, png_pixels_per_metre(stream->dpi),
                     png_pixels_per_metre(stream->dpi), PNG_RESOLUTION_METER);
    png_write_info(png, info);
    if (channels == PNG_RGB)
        png_set_filler(png, 0, PNG_FILLER_AFTER); // which drops the alpha of each pixel
}

static bool compress(png_structp png, png_infop info, struct row_stream *stream,
                     struct error *error) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, stream);
    for (int y = 0; y < stream->height; y++) {
        png_write_row(png, stream->read_row(stream, y));
        if (stream->drain && !stream->drain(stream, error))
            return false;
    }
    png_write_end(png, NULL);
    return true;
}

bool png_encode_rows(struct row_stream *stream, struct error *error) {
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, NULL);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        memory_exhausted();
    const bool is_compressed = compress(png, info, stream, error);
    png_destroy_write_struct(&png, &info);
    return is_compressed;
}
