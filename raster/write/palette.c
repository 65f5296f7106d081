// The colours are counted in bins. The box of bins with the greatest spread is cut in two, again
// and again, and each box's mean is a colour of the palette.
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
    uint8_t nearest, beyond; // the palette's colours that it lies between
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
    int axis;      // the channel that varies most
    double spread; // along it, as a sum of squares
};

// Null if it is new and there is no room.
static struct bin *bin_of(struct histogram *histogram, const uint8_t *pixel) {
    const uint32_t key = pixel_load(pixel) & histogram->mask;
    uint32_t place = key * 2654435761U >> (32 - TABLE_BITS);
    for (; histogram->table[place]; place = (place + 1) % TABLE_SIZE)
        if (histogram->bins[histogram->table[place] - 1].key == key)
            return &histogram->bins[histogram->table[place] - 1];
    if (histogram->count == MAX_BINS)
        return NULL;
    struct bin *bin = histogram->sorted[histogram->count] = &histogram->bins[histogram->count];
    histogram->table[place] = (uint16_t)++histogram->count;
    *bin = (struct bin){ .key = key };
    return bin;
}

static bool count_colors(struct histogram *histogram, const struct image *image, int lost_bits) {
    histogram->mask = (255U >> lost_bits << lost_bits) * 0x010101;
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
        double count = 0, sum = 0, spread = 0;
        for (struct bin **bin = start; bin < end; bin++) {
            count += (*bin)->count;
            sum += (double)(*bin)->count * (*bin)->mean[c];
        }
        box.mean[c] = sum / count;
        for (struct bin **bin = start; bin < end; bin++) {
            const double offset = (*bin)->mean[c] - box.mean[c];
            spread += (*bin)->count * offset * offset;
        }
        if (spread > box.spread) {
            box.axis = c;
            box.spread = spread;
        }
    }
    return box;
}

// Cuts at the mean, and returns the upper part.
static struct box cut(struct box *box) {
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
            if (box->spread > widest->spread)
                widest = box;
        if (widest->spread == 0)
            break;
        boxes[palette->count] = cut(widest);
    }
    for (int i = 0; i < palette->count; i++)
        for (int c = 0; c < 3; c++)
            palette->colors[i][c] = (uint8_t)(boxes[i].mean[c] + 0.5);
}

// How far `color` has gone from `from` towards `to`, times the distance between those.
static int progress(const uint8_t color[3], const uint8_t from[3], const uint8_t to[3]) {
    return (color[0] - from[0]) * (to[0] - from[0]) + (color[1] - from[1]) * (to[1] - from[1]) +
           (color[2] - from[2]) * (to[2] - from[2]);
}

static void place_bin(struct bin *bin, const struct palette *palette) {
    int distances[MAX_PALETTE_COLORS], least = INT_MAX;
    for (int i = 0; i < palette->count; i++) {
        distances[i] = color_distance(bin->mean, palette->colors[i]);
        if (distances[i] < least) {
            least = distances[i];
            bin->nearest = bin->beyond = (uint8_t)i;
        }
    }
    // Mixing in a colour that is much further off would show as specks.
    int limit = least * 16;
    for (int i = 0; i < palette->count; i++) {
        if (distances[i] < limit &&
            progress(bin->mean, palette->colors[bin->nearest], palette->colors[i]) > 0) {
            limit = distances[i];
            bin->beyond = (uint8_t)i;
        }
    }
}

static uint8_t dither(const struct palette *palette, const struct bin *bin, const uint8_t *pixel,
                      int x, int y) {
    static const uint8_t bayer[4][4] = { // in 32nds
                                         { 1, 17, 5, 21 },
                                         { 25, 9, 29, 13 },
                                         { 7, 23, 3, 19 },
                                         { 31, 15, 27, 11 }
    };
    if (bin->nearest == bin->beyond)
        return bin->nearest;
    const uint8_t *from = palette->colors[bin->nearest], *to = palette->colors[bin->beyond];
    return progress(pixel, from, to) * 32 > bayer[y % 4][x % 4] * color_distance(from, to)
               ? bin->beyond
               : bin->nearest;
}

void palette_reduce(struct palette *palette, uint8_t *indices, const struct image *image) {
    struct histogram *histogram = memory_resize(NULL, 1, sizeof *histogram);
    for (int lost_bits = 0; !count_colors(histogram, image, lost_bits);)
        lost_bits++;
    choose_colors(palette, histogram);
    for (int i = 0; i < histogram->count; i++)
        place_bin(&histogram->bins[i], palette);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            const uint8_t *pixel = image_pixel(image, x, y);
            *indices++ = dither(palette, bin_of(histogram, pixel), pixel, x, y);
        }
    }
    free(histogram);
}
