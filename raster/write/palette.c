// A variant of median cut. The colours are counted in a histogram, the box of bins with the
// greatest variance is split at its mean again and again, and each box's mean is a colour of the
// palette.
#include "raster/write/palette.h"

#include <limits.h>
#include <string.h>

#include "raster/vectorize.h"

enum {
    TABLE_BITS = 16,
    TABLE_SIZE = 1 << TABLE_BITS,
    MAX_BINS = TABLE_SIZE / 2, // enough for every colour of five bits a channel
};

struct bin {
    uint32_t key;
    uint32_t count;
    uint64_t sums[3];
    uint8_t mean[3];
    uint8_t nearest, second; // the two palette colours to dither between
};

struct histogram {
    uint32_t mask;              // the bits of a pixel that tell bins apart
    uint16_t table[TABLE_SIZE]; // hashed; one more than the bin's index, or zero
    struct bin bins[MAX_BINS];
    struct bin *sorted[MAX_BINS];
    int count;
};

struct box {
    struct bin **start, **end;
    double mean[3];
    int axis;        // the channel that varies most
    double variance; // along that axis, times the number of pixels
};

// Finds or adds the pixel's bin. Returns null if the histogram is full.
static struct bin *bin_of(struct histogram *histogram, const uint8_t *pixel) {
    const uint32_t key = pixel_load(pixel) & histogram->mask;
    uint32_t slot = key * 2654435761U >> (32 - TABLE_BITS);
    for (; histogram->table[slot]; slot = (slot + 1) % TABLE_SIZE)
        if (histogram->bins[histogram->table[slot] - 1].key == key)
            return &histogram->bins[histogram->table[slot] - 1];
    if (histogram->count == MAX_BINS)
        return NULL;
    struct bin *bin = histogram->sorted[histogram->count] = &histogram->bins[histogram->count];
    histogram->table[slot] = (uint16_t)++histogram->count;
    *bin = (struct bin){ .key = key };
    return bin;
}

static bool count_colors(struct histogram *histogram, const struct image *image, int dropped_bits) {
    histogram->mask = (255U >> dropped_bits << dropped_bits) * 0x010101;
    histogram->count = 0;
    memset(histogram->table, 0, sizeof histogram->table);
    const uint8_t *end = image->pixels + image_bytes(image);
    for (const uint8_t *pixel = image->pixels; pixel < end; pixel += 4) {
        struct bin *bin = bin_of(histogram, pixel);
        if (!bin)
            return false;
        bin->count++;
        for (int c = 0; c < 3; c++)
            bin->sums[c] += pixel[c];
    }
    for (struct bin *bin = histogram->bins; bin < histogram->bins + histogram->count; bin++)
        for (int c = 0; c < 3; c++)
            bin->mean[c] = (uint8_t)((bin->sums[c] + bin->count / 2) / bin->count);
    return true;
}

static struct box box_around(struct bin **start, struct bin **end) {
    struct box box = { .start = start, .end = end };
    for (int c = 0; c < 3; c++) {
        double count = 0, sum = 0, variance = 0;
        for (struct bin **bin = start; bin < end; bin++) {
            count += (*bin)->count;
            sum += (double)(*bin)->count * (*bin)->mean[c];
        }
        box.mean[c] = sum / count;
        for (struct bin **bin = start; bin < end; bin++) {
            const double offset = (*bin)->mean[c] - box.mean[c];
            variance += (*bin)->count * offset * offset;
        }
        if (variance > box.variance) {
            box.axis = c;
            box.variance = variance;
        }
    }
    return box;
}

// Splits the box at its mean. It keeps the lower part, and the upper one is returned.
static struct box split(struct box *box) {
    struct bin **middle = box->start, **end = box->end;
    for (struct bin **bin = box->start; bin < end; bin++) {
        if ((*bin)->mean[box->axis] <= box->mean[box->axis]) {
            struct bin *lower = *bin;
            *bin = *middle;
            *middle++ = lower;
        }
    }
    *box = box_around(box->start, middle);
    return box_around(middle, end);
}

static void choose_colors(struct palette *palette, struct histogram *histogram) {
    struct box boxes[MAX_PALETTE_COLORS] = { box_around(histogram->sorted,
                                                        histogram->sorted + histogram->count) };
    for (palette->count = 1; palette->count < MAX_PALETTE_COLORS; palette->count++) {
        struct box *widest = boxes;
        for (struct box *box = boxes; box < boxes + palette->count; box++)
            if (box->variance > widest->variance)
                widest = box;
        if (widest->variance == 0)
            break;
        boxes[palette->count] = split(widest);
    }
    for (int i = 0; i < palette->count; i++)
        for (int c = 0; c < 3; c++)
            palette->colors[i][c] = (uint8_t)(boxes[i].mean[c] + 0.5);
}

// The dot product of `color` - `from` and `to` - `from`.
static int projection(const uint8_t color[3], const uint8_t from[3], const uint8_t to[3]) {
    return (color[0] - from[0]) * (to[0] - from[0]) + (color[1] - from[1]) * (to[1] - from[1]) +
           (color[2] - from[2]) * (to[2] - from[2]);
}

static void choose_dither_pair(struct bin *bin, const struct palette *palette) {
    int distances[MAX_PALETTE_COLORS], least = INT_MAX;
    for (int i = 0; i < palette->count; i++) {
        distances[i] = color_distance(bin->mean, palette->colors[i]);
        if (distances[i] < least) {
            least = distances[i];
            bin->nearest = bin->second = (uint8_t)i;
        }
    }
    // Mixing in a colour that is much further off would show as specks.
    int limit = least * 16;
    for (int i = 0; i < palette->count; i++) {
        if (distances[i] < limit &&
            projection(bin->mean, palette->colors[bin->nearest], palette->colors[i]) > 0) {
            limit = distances[i];
            bin->second = (uint8_t)i;
        }
    }
}

static uint8_t dither(const struct palette *palette, const struct bin *bin, const uint8_t *pixel,
                      int x, int y) {
    // The thresholds are in 32nds.
    static const uint8_t bayer[4][4] = {
        { 1, 17, 5, 21 }, { 25, 9, 29, 13 }, { 7, 23, 3, 19 }, { 31, 15, 27, 11 }
    };
    if (bin->nearest == bin->second)
        return bin->nearest;
    const uint8_t *from = palette->colors[bin->nearest], *to = palette->colors[bin->second];
    return projection(pixel, from, to) * 32 > bayer[y % 4][x % 4] * color_distance(from, to)
               ? bin->second
               : bin->nearest;
}

void palette_quantize(struct palette *palette, uint8_t *indices, const struct image *image) {
    struct histogram *histogram = memory_resize(NULL, 1, sizeof *histogram);
    for (int dropped_bits = 0; !count_colors(histogram, image, dropped_bits);)
        dropped_bits++;
    choose_colors(palette, histogram);
    for (int i = 0; i < histogram->count; i++)
        choose_dither_pair(&histogram->bins[i], palette);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const uint8_t *pixel = image_pixel(image, x, y);
            *indices++ = dither(palette, bin_of(histogram, pixel), pixel, x, y);
        }
    }
    free(histogram);
}
