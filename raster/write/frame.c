#include "raster/write/frame.h"

#include <string.h>

#include "raster/vectorize.h"

enum { BLEED_PIXELS = 16 }; // as far as an encoder's blocks and filters commonly reach

// Premultiplied colours are already those seen over black.
VECTORIZED static void lay_on_black(uint8_t *to, const uint8_t *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        pixel_store(to + i * 4, pixel_load(from + i * 4) | OPAQUE_BITS);
}

void frame_read_row(const struct frame *frame, enum backdrop backdrop, int y, uint8_t *row) {
    if (frame->rows)
        frame->rows->read(frame->rows, y, row);
    const uint8_t *premultiplied = frame->rows ? row : frame_row(frame, y);
    if (backdrop == BACKDROP_BLACK)
        lay_on_black(row, premultiplied, (size_t)frame->width);
    else
        pixels_unpremultiply(row, premultiplied, (size_t)frame->width);
}

void frame_to_image(const struct frame *frame, enum backdrop backdrop, struct image *image) {
    if (!image->width)
        *image = (struct image){ .width = frame->width, .height = frame->height };
    if (!image->pixels)
        image->pixels = memory_resize(NULL, image_bytes(image), 1);
    for (int y = 0; y < image->height; y++) {
        frame_read_row(frame, backdrop, y, image_pixel(image, 0, y));
        for (int x = frame->width; x < image->width; x++)
            memcpy(image_pixel(image, x, y), image_pixel(image, x - 1, y), 4);
    }
}

// `reach` is how much further each pixel's colour may travel.
static void inherit(struct image *image, uint8_t *reach, size_t heir, size_t neighbor) {
    if (reach[neighbor] > reach[heir] + 1) {
        reach[heir] = reach[neighbor] - 1;
        memcpy(image->pixels + heir * 4, image->pixels + neighbor * 4, 3);
    }
}

// One sweep from the top left and one back give each clear pixel its nearest visible one.
void image_bleed(struct image *image) {
    const size_t width = (size_t)image->width, count = image_bytes(image) / 4;
    uint8_t *reach = memory_resize(NULL, count, 1);
    for (size_t row = 0; row < count; row += width) {
        for (size_t at = row; at < row + width; at++) {
            reach[at] = image->pixels[at * 4 + 3] ? BLEED_PIXELS + 1 : 0;
            if (at > row)
                inherit(image, reach, at, at - 1);
            if (row > 0)
                inherit(image, reach, at, at - width);
        }
    }
    for (size_t end = count; end > 0; end -= width) {
        for (size_t at = end; at-- > end - width;) {
            if (at + 1 < end)
                inherit(image, reach, at, at + 1);
            if (end < count)
                inherit(image, reach, at, at + width);
        }
    }
    free(reach);
}

void frame_free(struct frame *frame) {
    free(frame->drawn);
    image_free(&frame->image);
    buffer_free(&frame->scratch);
    buffer_free(&frame->bytes);
    buffer_free(&frame->document);
    buffer_free(&frame->label);
    buffer_free(&frame->samples);
}
