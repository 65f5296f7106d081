// A pixel differs when it is further off than the tolerance, and no edge explains that. Pictures
// differ when such pixels form a cluster or are many, or when all the rest are a little off.
#include "raster/compare.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

enum {
    CLUSTER_RADIUS = 2,       // pixels each way, so a cluster is counted in a 5 by 5 square
    ONE_SAMPLE_LEVELS = 64,   // the most by which one sample of four can change a pixel
    MIN_SCATTERED_PIXELS = 2, // that are allowed, however small the picture is
    DRIFT_MARGIN = 3,         // levels by which the limit on drift lies below the tolerance
};

struct edge_limits {
    double edge_share;         // of the step at an edge, by which a pixel on it may be off
    int min_cluster_pixels;    // so many that differ in one square are a change
    int scattered_per_million; // more than these are a change wherever they lie
    int max_lone_levels;       // a pixel that is further off is a change by itself
};

// A move by one pixel changes an edge by all of its step, and any smoothing by at most 0.8 of it.
static const struct edge_limits EDGE_LIMITS[] = {
    [EDGES_IDENTICAL] = { 0, 2, 20, ONE_SAMPLE_LEVELS },
    [EDGES_MULTISAMPLED] = { 0.35, 2, 2000, UINT8_MAX },
    [EDGES_ANY_SMOOTHING] = { 0.8, 5, 2000, UINT8_MAX },
};

enum verdict { SAME, DRIFTED, SMOOTHED, DIFFERENT };

struct pixel_tally {
    struct image image, reference; // premultiplied, as the colour of a clear pixel means nothing
    double tolerance;
    struct edge_limits limits;
    uint8_t *verdicts;
    long counts[DIFFERENT + 1];
    long clear_count;
    double drift;     // summed over the pixels within the tolerance
    double shifts[4]; // signed, by channel, summed over all the pixels
    int largest;      // among those that differ
};

struct channel_range {
    int low, high;
};

static struct channel_range range_around(const struct image *image, int x, int y, int channel) {
    struct channel_range range = { 255, 0 };
    for (int v = MAX(y - 1, 0); v <= MIN(y + 1, image->height - 1); v++) {
        for (int u = MAX(x - 1, 0); u <= MIN(x + 1, image->width - 1); u++) {
            const int level = image_pixel(image, u, v)[channel];
            range = (struct channel_range){ MIN(range.low, level), MAX(range.high, level) };
        }
    }
    return range;
}

// A thin line may cover only part of every pixel near by, so its own colour lies beyond the range.
static bool could_blend_to(struct channel_range range, int level, double tolerance) {
    const double reach = range.high - range.low + tolerance;
    return level >= range.low - reach && level <= range.high + reach;
}

static bool edge_explains(const struct pixel_tally *tally, int x, int y, int channel) {
    const int image = image_pixel(&tally->image, x, y)[channel];
    const int reference = image_pixel(&tally->reference, x, y)[channel];
    const struct channel_range our_range = range_around(&tally->image, x, y, channel);
    const struct channel_range their_range = range_around(&tally->reference, x, y, channel);
    const int step = MAX(our_range.high - our_range.low, their_range.high - their_range.low);
    return abs(image - reference) <= tally->limits.edge_share * step + tally->tolerance &&
           could_blend_to(their_range, image, tally->tolerance) &&
           could_blend_to(our_range, reference, tally->tolerance);
}

static enum verdict judge_pixel(struct pixel_tally *tally, int x, int y) {
    const uint8_t *image = image_pixel(&tally->image, x, y);
    const uint8_t *reference = image_pixel(&tally->reference, x, y);
    int gap = 0;
    bool is_explained = tally->tolerance > 0 && tally->limits.edge_share > 0;
    for (int c = 0; c < 4; c++) {
        gap = MAX(gap, abs(image[c] - reference[c]));
        tally->shifts[c] += image[c] - reference[c];
        if (is_explained && abs(image[c] - reference[c]) > tally->tolerance)
            is_explained = edge_explains(tally, x, y, c);
    }
    tally->clear_count += image[3] == 0 && reference[3] == 0;
    if (gap <= tally->tolerance) {
        tally->drift += gap;
        return gap ? DRIFTED : SAME;
    }
    if (!is_explained)
        tally->largest = MAX(tally->largest, gap);
    return is_explained ? SMOOTHED : DIFFERENT;
}

static enum verdict verdict_at(const struct pixel_tally *tally, int x, int y) {
    return tally->verdicts[(size_t)y * (size_t)tally->image.width + (size_t)x];
}

static int count_near(const struct pixel_tally *tally, int x, int y) {
    int count = 0;
    for (int v = MAX(y - CLUSTER_RADIUS, 0); v <= MIN(y + CLUSTER_RADIUS, tally->image.height - 1);
         v++)
        for (int u = MAX(x - CLUSTER_RADIUS, 0);
             u <= MIN(x + CLUSTER_RADIUS, tally->image.width - 1); u++)
            count += verdict_at(tally, u, v) == DIFFERENT;
    return count;
}

static bool has_differences(const struct pixel_tally *tally) {
    const long pixels = (long)tally->image.width * tally->image.height;
    const struct edge_limits *limits = &tally->limits;
    const long allowed =
        MAX(pixels * limits->scattered_per_million / 1000000, MIN_SCATTERED_PIXELS);
    if (tally->counts[DIFFERENT] > (tally->tolerance > 0 ? allowed : 0) ||
        tally->largest > limits->max_lone_levels + tally->tolerance)
        return true;
    for (int y = 0; y < tally->image.height; y++)
        for (int x = 0; x < tally->image.width; x++)
            if (verdict_at(tally, x, y) == DIFFERENT &&
                count_near(tally, x, y) >= limits->min_cluster_pixels)
                return true;
    return false;
}

// The mean in levels, if it is too much; else zero. In a busy picture every pixel is on an edge,
// but smoothing errs both ways, so there a shift still shows in the signed sums.
static double excess_drift(const struct pixel_tally *tally) {
    const long calm = tally->counts[SAME] + tally->counts[DRIFTED] - tally->clear_count;
    const long all = calm + tally->counts[SMOOTHED] + tally->counts[DIFFERENT];
    const double drift = tally->drift / (double)MAX(calm, 1);
    if (drift > fmax(tally->tolerance - DRIFT_MARGIN, tally->tolerance / DEFAULT_TOLERANCE))
        return drift;
    double shift = 0;
    for (int c = 0; c < 4; c++)
        shift = fmax(shift, fabs(tally->shifts[c]) / (double)MAX(all + tally->clear_count, 1));
    return shift > tally->tolerance ? shift : 0;
}

// Counts the pixels whose verdict is at least `least`.
static void locate(struct comparison *result, const struct pixel_tally *tally, enum verdict least) {
    *result = (struct comparison){ .left = tally->image.width, .top = tally->image.height };
    for (int y = 0; y < tally->image.height; y++) {
        for (int x = 0; x < tally->image.width; x++) {
            if (verdict_at(tally, x, y) < least)
                continue;
            result->pixel_count++;
            result->left = MIN(result->left, x);
            result->top = MIN(result->top, y);
            result->right = MAX(result->right, x);
            result->bottom = y;
        }
    }
}

static struct image draw_diff(const struct pixel_tally *tally, enum verdict least) {
    struct image diff = tally->image;
    diff.pixels = memory_resize(NULL, image_bytes(&diff), 1);
    for (int y = 0; y < diff.height; y++) {
        for (int x = 0; x < diff.width; x++) {
            const uint8_t *image = image_pixel(&tally->image, x, y);
            const uint8_t pale = (uint8_t)(192 + (image[0] + 2 * image[1] + image[2]) / 16);
            const uint8_t red[] = { 255, 0, 0, 255 }, faded[] = { pale, pale, pale, 255 };
            memcpy(image_pixel(&diff, x, y), verdict_at(tally, x, y) >= least ? red : faded, 4);
        }
    }
    return diff;
}

static struct image premultiplied(const struct image *image) {
    struct image copy = { image->width, image->height, memory_resize(NULL, image_bytes(image), 1) };
    pixels_premultiply(copy.pixels, image->pixels, image_bytes(image) / 4);
    return copy;
}

static struct comparison judge(struct pixel_tally *tally, enum verdict *least) {
    uint8_t *verdict = tally->verdicts;
    for (int y = 0; y < tally->image.height; y++) {
        for (int x = 0; x < tally->image.width; x++, verdict++) {
            *verdict = judge_pixel(tally, x, y);
            tally->counts[*verdict]++;
        }
    }
    const bool differs = has_differences(tally);
    const double drift = differs ? 0 : excess_drift(tally);
    struct comparison result = { .matches = true };
    *least = drift > 0 ? DRIFTED : DIFFERENT;
    if (!differs && drift == 0)
        return result;
    locate(&result, tally, *least);
    snprintf(result.summary, sizeof result.summary,
             "%ld %s, from (%d, %d) to (%d, %d), by %s %.3g of 255 levels", result.pixel_count,
             result.pixel_count == 1 ? "pixel differs" : "pixels differ", result.left, result.top,
             result.right, result.bottom, differs ? "up to" : "an average of",
             differs ? tally->largest : drift);
    return result;
}

static struct comparison judge_sizes(struct pixel_tally *tally) {
    struct comparison result;
    memset(tally->verdicts, DIFFERENT, image_bytes(&tally->image) / 4);
    locate(&result, tally, DIFFERENT);
    snprintf(result.summary, sizeof result.summary, "the picture is %dx%d, and the reference %dx%d",
             tally->image.width, tally->image.height, tally->reference.width,
             tally->reference.height);
    return result;
}

struct comparison image_compare(const struct image *image, const struct image *reference,
                                struct compare_desc desc, struct image *diff) {
    const bool fits = image->width == reference->width && image->height == reference->height;
    if (fits && memcmp(image->pixels, reference->pixels, image_bytes(image)) == 0)
        return (struct comparison){ .matches = true };
    struct pixel_tally tally = { premultiplied(image), premultiplied(reference), desc.tolerance,
                                 EDGE_LIMITS[desc.edges],
                                 .verdicts = memory_zeroed(image_bytes(image) / 4, 1) };
    enum verdict least = DIFFERENT;
    const struct comparison result = fits ? judge(&tally, &least) : judge_sizes(&tally);
    if (diff && !result.matches)
        *diff = draw_diff(&tally, least);
    image_free(&tally.image);
    image_free(&tally.reference);
    free(tally.verdicts);
    return result;
}
