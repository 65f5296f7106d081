// Resizing an image, one row of the result at a time.
#include <math.h>
#include <string.h>

#include "raster/image.h"
#include "raster/vectorize.h"

// The interval of the source that one new pixel averages. When enlarging it is still a whole pixel
// long, which makes the average a linear interpolation.
struct span {
    double start, end;
};

static struct span span_of(int index, int new_count, int old_count) {
    const double step = (double)old_count / new_count;
    const double center = (index + 0.5) * step, radius = fmax(step, 1) / 2;
    return (struct span){ fmax(center - radius, 0), fmin(center + radius, old_count) };
}

static float weight_of(struct span span, int index) {
    return (float)((fmin(span.end, index + 1) - fmax(span.start, index)) / (span.end - span.start));
}

// Colours are weighted by their alpha, or those of transparent pixels would show.
VECTORIZED static void add_row(float *restrict sums, const uint8_t *restrict row, size_t width,
                               float coverage) {
    for (size_t i = 0; i < width * 4; i += 4) {
        const float weight = coverage * (float)row[i + 3];
        sums[i] += weight * (float)row[i];
        sums[i + 1] += weight * (float)row[i + 1];
        sums[i + 2] += weight * (float)row[i + 2];
        sums[i + 3] += weight;
    }
}

static void average_across(uint8_t pixel[4], const float *sums, struct span span) {
    float total[4] = { 0 };
    for (int x = (int)span.start; x < span.end; x++) {
        const float coverage = weight_of(span, x);
        for (size_t c = 0; c < 4; c++)
            total[c] += coverage * sums[(size_t)x * 4 + c];
    }
    for (int c = 0; c < 3 && total[3] > 0; c++)
        pixel[c] = (uint8_t)fminf(total[c] / total[3] + 0.5F, 255);
    pixel[3] = (uint8_t)fminf(total[3] + 0.5F, 255);
}

bool image_resize(struct image *resized, const struct image *image, int width, int height,
                  struct error *error) {
    if (!image_create(resized, width, height, error))
        return false;
    const size_t old_width = (size_t)image->width;
    float *sums = memory_resize(NULL, old_width * 4, sizeof *sums);
    for (int y = 0; y < height; y++) {
        const struct span rows = span_of(y, height, image->height);
        memset(sums, 0, old_width * 4 * sizeof *sums);
        for (int row = (int)rows.start; row < rows.end; row++)
            add_row(sums, image_pixel(image, 0, row), old_width, weight_of(rows, row));
        for (int x = 0; x < width; x++)
            average_across(image_pixel(resized, x, y), sums, span_of(x, width, image->width));
    }
    free(sums);
    return true;
}
