#include "raster/mipmap.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/srgb.h"

enum { LINEAR_ONE = 16383 }; // fine enough that each sRGB value survives the round trip

static uint16_t to_linear[256];
static uint8_t to_srgb[LINEAR_ONE + 1];

static void fill_tables(void) {
    int linear = 0;
    for (int srgb = 0; srgb < 256; srgb++) {
        to_linear[srgb] = (uint16_t)lround(LINEAR_ONE * srgb_to_linear(srgb / 255.0));
        const double end = fmin(LINEAR_ONE * srgb_to_linear((srgb + 0.5) / 255), LINEAR_ONE);
        while (linear <= end)
            to_srgb[linear++] = (uint8_t)srgb;
    }
}

static uint32_t load_pixel(const uint8_t *row, size_t x) {
    uint32_t pixel;
    memcpy(&pixel, row + 4 * x, sizeof pixel);
    return pixel;
}

// Alternate bytes are summed side by side in one word.
static uint32_t average(uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    const uint32_t mask = 0x00ff00ff, half = 0x00020002;
    const uint32_t even = (a & mask) + (b & mask) + (c & mask) + (d & mask) + half;
    const uint32_t odd = (a >> 8 & mask) + (b >> 8 & mask) + (c >> 8 & mask) + (d >> 8 & mask);
    return (even >> 2 & mask) | ((odd + half) >> 2 & mask) << 8;
}

// Each new pixel covers two of `top` and two of `bottom`. Compilers vectorise the first loop.
static void halve_row(uint8_t *restrict to, const uint8_t *top, const uint8_t *bottom, size_t width,
                      bool is_srgb) {
    for (size_t x = 0; x < width; x++) {
        const uint32_t mean = average(load_pixel(top, 2 * x), load_pixel(top, 2 * x + 1),
                                      load_pixel(bottom, 2 * x), load_pixel(bottom, 2 * x + 1));
        memcpy(to + 4 * x, &mean, sizeof mean);
    }
    for (size_t x = 0; is_srgb && x < width; x++, to += 4, top += 8, bottom += 8) {
        if (memcmp(top, bottom, 8) == 0 && memcmp(top, top + 4, 4) == 0)
            continue;
        for (int i = 0; i < 3; i++)
            to[i] = to_srgb[(to_linear[top[i]] + to_linear[top[i + 4]] + to_linear[bottom[i]] +
                             to_linear[bottom[i + 4]] + 2) /
                            4];
    }
}

struct image mipmap_halve(const struct image *image, bool is_srgb) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_tables);
    struct image half = { .width = image->width > 1 ? image->width / 2 : 1,
                          .height = image->height > 1 ? image->height / 2 : 1 };
    half.pixels = memory_resize(NULL, image_bytes(&half), 1);
    // Of an odd size, the middle row or column is left out, which keeps the picture centred.
    const int left = half.width / 2, right = half.width - left;
    for (int y = 0; y < half.height; y++) {
        const int first =
            image->height > 1 ? 2 * y + (2 * y >= half.height) * (image->height % 2) : 0;
        const uint8_t *top = image_pixel(image, 0, first);
        const uint8_t *bottom = image_pixel(image, 0, first + (image->height > 1));
        if (image->width == 1) {
            uint8_t pair[8];
            memcpy(pair, top, 4);
            memcpy(pair + 4, bottom, 4);
            halve_row(image_pixel(&half, 0, y), pair, pair, 1, is_srgb);
            continue;
        }
        const size_t offset = 4 * (size_t)(image->width - 2 * right);
        halve_row(image_pixel(&half, 0, y), top, bottom, (size_t)left, is_srgb);
        halve_row(image_pixel(&half, left, y), top + offset, bottom + offset, (size_t)right,
                  is_srgb);
    }
    return half;
}
