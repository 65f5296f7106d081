#include "render/flat/premultiplied_filter.h"

#include <math.h>
#include <string.h>

#include "raster/base/array.h"

enum { MAX_BLUR_RADIUS = 1 << 15 }; // twice the widest canvas; it keeps the sums within 64 bits
enum { BLUR_STRIP_BYTES = 256 };    // of the columns that are blurred together

static uint8_t to_byte(float level) {
    return (uint8_t)(level < 255 ? level + 0.5F : 255);
}

static float luma(const uint8_t pixel[4]) {
    return 0.2126F * (float)pixel[0] + 0.7152F * (float)pixel[1] + 0.0722F * (float)pixel[2];
}

static void filter_pixel(uint8_t to[4], const uint8_t from[4], enum filter_kind kind,
                         float amount) {
    const float alpha = from[3], to_straight = from[3] ? 1 / alpha : 0;
    to[3] = kind == FILTER_OPAQUE ? 255 : from[3];
    if (kind == FILTER_GRAY) {
        to[0] = to[1] = to[2] = to_byte(luma(from));
    } else if (kind == FILTER_THRESHOLD) {
        const bool is_bright = luma(from) * 255 * to_straight >= floorf(255 * amount) - 1e-3F;
        to[0] = to[1] = to[2] = is_bright ? from[3] : 0;
    } else if (kind == FILTER_INVERT) {
        for (int c = 0; c < 3; c++)
            to[c] = from[c] < from[3] ? from[3] - from[c] : 0;
    } else {
        for (int c = 0; c < 3; c++) {
            const float straight = (float)from[c] * to_straight;
            to[c] = kind == FILTER_OPAQUE
                        ? to_byte(255 * straight)
                        : to_byte(alpha * fminf(floorf(amount * straight) / (amount - 1), 1));
        }
    }
}

static int brightness(const uint8_t pixel[4]) {
    return 77 * pixel[0] + 151 * pixel[1] + 28 * pixel[2];
}

// Each pixel becomes the brightest of itself and its neighbours or, at sign -1, the darkest.
static void dilate(struct image *to, const uint8_t *from, int sign, int neighbours) {
    const ptrdiff_t row = (ptrdiff_t)to->width * 4;
    for (int y = 0; y < to->height; y++) {
        const ptrdiff_t up = y > 0 ? -row : 0, down = y + 1 < to->height ? row : 0;
        for (int x = 0; x < to->width; x++, from += 4) {
            const ptrdiff_t left = x > 0 ? -4 : 0, right = x + 1 < to->width ? 4 : 0;
            const ptrdiff_t steps[] = { left,      right,      up,          down,
                                        up + left, up + right, down + left, down + right };
            const uint8_t *best = from;
            for (int i = 0; i < neighbours; i++)
                if (sign * brightness(from + steps[i]) > sign * brightness(best))
                    best = from + steps[i];
            memcpy(image_pixel(to, x, y), best, 4);
        }
    }
}

// `length` samples that are `step` bytes apart, each of `lanes` bytes that are blurred separately.
struct blur_line {
    ptrdiff_t length, step;
    int lanes;
};

// The ends of the line repeat.
static const uint8_t *sample(const uint8_t *from, struct blur_line line, ptrdiff_t index) {
    return from + line.step * (index < 0 ? 0 : index < line.length ? index : line.length - 1);
}

// The weights are (radius - |x|)^2. Their third difference has only six terms, so summing those
// three times over gives the blur at a cost that does not grow with the radius.
static inline void blur_line(uint8_t *to, const uint8_t *from, struct blur_line line,
                             int64_t radius) {
    const int64_t total = radius * (2 * radius * radius + 1) / 3;
    const double scale = 1 / (double)total;
    int64_t sums[BLUR_STRIP_BYTES], slopes[BLUR_STRIP_BYTES], bends[BLUR_STRIP_BYTES];
    for (int c = 0; c < line.lanes; c++) {
        sums[c] = total * from[c];
        slopes[c] = bends[c] = 0;
    }
    for (ptrdiff_t i = 1 - radius; i < line.length; i++) {
        const uint8_t *ahead[] = { sample(from, line, i + radius - 1),
                                   sample(from, line, i + radius - 2) };
        const uint8_t *near[] = { sample(from, line, i - 1), sample(from, line, i - 2) };
        const uint8_t *behind[] = { sample(from, line, i - radius - 1),
                                    sample(from, line, i - radius - 2) };
        for (int c = 0; c < line.lanes; c++) {
            bends[c] += ahead[0][c] + ahead[1][c] - behind[0][c] - behind[1][c] -
                        4 * radius * (near[0][c] - near[1][c]);
            slopes[c] += bends[c];
            sums[c] += slopes[c];
        }
        for (int c = 0; i >= 0 && c < line.lanes; c++)
            to[i * line.step + c] = (uint8_t)((double)sums[c] * scale + 0.5);
    }
}

static void blur(struct image *to, const uint8_t *from, float amount) {
    const int64_t radius = (int64_t)fminf(fmaxf(floorf(7 * amount) / 2, 1), MAX_BLUR_RADIUS);
    const ptrdiff_t row = (ptrdiff_t)to->width * 4;
    uint8_t *halfway = memory_resize(NULL, image_bytes(to), 1);
    for (ptrdiff_t y = 0; y < to->height; y++)
        blur_line(halfway + y * row, from + y * row, (struct blur_line){ to->width, 4, 4 }, radius);
    for (ptrdiff_t x = 0; x < row; x += BLUR_STRIP_BYTES) {
        const int lanes = row - x < BLUR_STRIP_BYTES ? (int)(row - x) : BLUR_STRIP_BYTES;
        blur_line(to->pixels + x, halfway + x, (struct blur_line){ to->height, row, lanes },
                  radius);
    }
    free(halfway);
}

void premultiplied_filter(struct image *to, const uint8_t *from, enum filter_kind kind,
                          float amount) {
    if (kind == FILTER_BLUR)
        blur(to, from, amount);
    else if (kind == FILTER_DILATE || kind == FILTER_ERODE)
        dilate(to, from, kind == FILTER_DILATE ? 1 : -1, amount > 4 ? 8 : 4);
    else
        for (size_t i = 0, size = image_bytes(to); i < size; i += 4)
            filter_pixel(to->pixels + i, from + i, kind, amount);
}
