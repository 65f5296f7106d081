#include "raster/write/png.h"

#include <arpa/inet.h>
#include <libdeflate.h>
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "raster/vectorize.h"

enum {
    BAND_ROWS = 4,     // rows are sampled in bands, because matches with the rows above count too
    BAND_SPACING = 96, // rows from one band to the next
    MIN_BANDS = 5,
    MAX_THOROUGH_PERCENT = 82, // of the fast size; a smaller saving is not worth the time
};

// libdeflate's compression levels.
enum level { LEVEL_FAST = 1, LEVEL_THOROUGH = 6 };

struct png_encoder {
    const struct image *image;
    size_t channels, row_bytes;
    uint8_t *rows;        // the memory of the next two
    uint8_t *row, *above; // each has a pixel of zeros before it
    uint8_t *filtered;    // for each row, its filter and its bytes
    struct buffer *file;
};

void png_add_number(struct buffer *file, uint32_t number) {
    buffer_add(file, &(uint32_t){ htonl(number) }, 4);
}

size_t png_begin_chunk(struct buffer *file, const char type[4]) {
    png_add_number(file, 0);
    buffer_add(file, type, 4);
    return file->length - 8;
}

void png_end_chunk(struct buffer *file, size_t offset) {
    const size_t length = file->length - offset - 8;
    memcpy(file->data + offset, &(uint32_t){ htonl((uint32_t)length) }, 4);
    png_add_number(file, libdeflate_crc32(0, file->data + offset + 4, length + 4));
}

void png_add_header(struct buffer *file, int width, int height, enum png_channels channels) {
    buffer_add_text(file, "\x89PNG\r\n\x1a\n");
    const size_t chunk = png_begin_chunk(file, "IHDR");
    png_add_number(file, (uint32_t)width);
    png_add_number(file, (uint32_t)height);
    const uint8_t depth = 8, color_type = channels == PNG_RGB ? 2 : 6;
    buffer_add(file, (uint8_t[5]){ depth, color_type }, 5);
    png_end_chunk(file, chunk);
}

uint32_t png_pixels_per_metre(double dpi) {
    return (uint32_t)lround(dpi / 0.0254);
}

void png_add_resolution(struct buffer *file, double dpi) {
    const size_t chunk = png_begin_chunk(file, "pHYs");
    png_add_number(file, png_pixels_per_metre(dpi));
    png_add_number(file, png_pixels_per_metre(dpi));
    const uint8_t unit_is_metre = 1;
    buffer_add(file, &unit_is_metre, 1);
    png_end_chunk(file, chunk);
}

VECTORIZED static void drop_alpha(uint8_t *restrict to, const uint8_t *restrict from,
                                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        to[i * 3] = from[i * 4];
        to[i * 3 + 1] = from[i * 4 + 1];
        to[i * 3 + 2] = from[i * 4 + 2];
    }
}

static void fetch_row(const struct png_encoder *encoder, uint8_t *row, int y) {
    if (y < 0)
        memset(row, 0, encoder->row_bytes);
    else if (encoder->channels == PNG_RGB)
        drop_alpha(row, image_pixel(encoder->image, 0, y), (size_t)encoder->image->width);
    else
        memcpy(row, image_pixel(encoder->image, 0, y), encoder->row_bytes);
}

VECTORIZED static void subtract(uint8_t *restrict to, const uint8_t *row, const uint8_t *predicted,
                                size_t length) {
    for (size_t i = 0; i < length; i++)
        to[i] = row[i] - predicted[i];
}

VECTORIZED static void subtract_paeth(uint8_t *restrict to, const uint8_t *row,
                                      const uint8_t *above, size_t length, size_t channels) {
    const uint8_t *left = row - channels, *corner = above - channels;
    for (size_t i = 0; i < length; i++) {
        const uint8_t a = left[i], b = above[i], c = corner[i];
        const int16_t to_a = (int16_t)abs(b - c), to_b = (int16_t)abs(a - c);
        const int16_t to_c = (int16_t)abs(a + b - 2 * c);
        const uint8_t other = to_b <= to_c ? b : c;
        to[i] = row[i] - (to_a <= MIN(to_b, to_c) ? a : other);
    }
}

// Returns the end of what it wrote.
static uint8_t *filter_rows(struct png_encoder *encoder, enum png_filter filter, int top,
                            int bottom, uint8_t *to) {
    uint8_t *row = encoder->row, *above = encoder->above;
    fetch_row(encoder, above, top - 1);
    for (int y = top; y < bottom; y++, to += encoder->row_bytes) {
        *to++ = (uint8_t)filter;
        fetch_row(encoder, filter == FILTER_NONE ? to : row, y);
        if (filter == FILTER_PAETH)
            subtract_paeth(to, row, above, encoder->row_bytes, encoder->channels);
        else if (filter != FILTER_NONE)
            subtract(to, row, filter == FILTER_UP ? above : row - encoder->channels,
                     encoder->row_bytes);
        uint8_t *spare = above;
        above = row;
        row = spare;
    }
    return to;
}

// Appends `filtered`, up to `end`, to the file as a zlib stream.
static void compress(struct png_encoder *encoder, const uint8_t *end, enum level level) {
    const size_t length = (size_t)(end - encoder->filtered), start = encoder->file->length;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor((int)level);
    if (!compressor)
        memory_exhausted();
    const size_t room = libdeflate_zlib_compress_bound(compressor, length);
    const size_t size = libdeflate_zlib_compress(compressor, encoder->filtered, length,
                                                 buffer_extend(encoder->file, room), room);
    buffer_truncate(encoder->file, start + size);
    libdeflate_free_compressor(compressor);
}

static size_t sample_size(struct png_encoder *encoder, enum png_filter filter, enum level level) {
    const int height = encoder->image->height;
    const int spacing = MAX(MIN(BAND_SPACING, height / MIN_BANDS), BAND_ROWS);
    uint8_t *end = encoder->filtered;
    for (int top = (spacing - BAND_ROWS) / 2; top < height; top += spacing)
        end = filter_rows(encoder, filter, top, MIN(top + BAND_ROWS, height), end);
    const size_t start = encoder->file->length;
    compress(encoder, end, level);
    const size_t size = encoder->file->length - start;
    buffer_truncate(encoder->file, start);
    return size;
}

// Flat drawings compress best unfiltered and shaded ones filtered, by up to half. The usual
// heuristic, a sum of differences, cannot tell which, so a sample of rows is compressed each way.
static struct png_method choose_method(struct png_encoder *encoder) {
    static const enum png_filter filters[] = { FILTER_NONE, FILTER_SUB, FILTER_UP, FILTER_PAETH };
    enum png_filter best = FILTER_NONE;
    size_t best_size = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        const size_t size = sample_size(encoder, filters[i], LEVEL_FAST);
        if (size < best_size) {
            best = filters[i];
            best_size = size;
        }
    }
    const bool thorough_pays =
        sample_size(encoder, best, LEVEL_THOROUGH) * 100 < best_size * MAX_THOROUGH_PERCENT;
    return (struct png_method){ best, thorough_pays ? LEVEL_THOROUGH : LEVEL_FAST };
}

// The caller frees `rows`.
static struct png_encoder encoder_create(const struct image *image, enum png_channels channels,
                                         struct buffer *file, struct buffer *scratch) {
    const size_t row_bytes = (size_t)image->width * channels;
    const size_t filtered_bytes = (row_bytes + 1) * (size_t)image->height;
    uint8_t *rows = memory_zeroed(2, channels + row_bytes);
    buffer_truncate(scratch, 0);
    return (struct png_encoder){
        .image = image,
        .channels = channels,
        .row_bytes = row_bytes,
        .rows = rows,
        .row = rows + channels,
        .above = rows + channels + row_bytes + channels,
        .filtered = (uint8_t *)buffer_extend(scratch, filtered_bytes),
        .file = file,
    };
}

struct png_method png_choose_method(const struct image *image, enum png_channels channels) {
    struct buffer file = { 0 }, scratch = { 0 };
    struct png_encoder encoder = encoder_create(image, channels, &file, &scratch);
    const struct png_method method = choose_method(&encoder);
    free(encoder.rows);
    buffer_free(&scratch);
    buffer_free(&file);
    return method;
}

void png_add_pixels(struct buffer *file, const struct image *image, enum png_channels channels,
                    struct buffer *scratch) {
    struct png_encoder encoder = encoder_create(image, channels, file, scratch);
    const struct png_method method = choose_method(&encoder);
    compress(&encoder, filter_rows(&encoder, method.filter, 0, image->height, encoder.filtered),
             (enum level)method.level);
    free(encoder.rows);
}
