// A pixel differs when it is further off than the tolerance, and no edge explains that. Pictures
// differ when such pixels form a cluster or are many, or when all the rest are a little off.
#include "raster/compare.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

enum {
    CLUSTER_RADIUS = 2,     // pixels each way, so a cluster is counted in a 5 by 5 square
    MIN_CLUSTER_PIXELS = 5, // as many as a missing hairline leaves there
    SCATTERED_PER_MILLION = 2000,
    DRIFT_MARGIN = 3, // levels by which the limit on drift lies below the tolerance
};

// Two ways of smoothing differ by at most this share of the step at an edge; a move by all of it.
static const double EDGE_SHARE = 0.8;

enum verdict { SAME, DRIFTED, SMOOTHED, DIFFERENT };

struct pixel_tally {
    struct image image, reference; // premultiplied, as the colour of a clear pixel means nothing
    double tolerance;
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

static bool edge_explains(const struct pixel_tally *survey, int x, int y, int channel) {
    const int image = image_pixel(&survey->image, x, y)[channel];
    const int reference = image_pixel(&survey->reference, x, y)[channel];
    const struct channel_range our_range = range_around(&survey->image, x, y, channel);
    const struct channel_range their_range = range_around(&survey->reference, x, y, channel);
    const int step = MAX(our_range.high - our_range.low, their_range.high - their_range.low);
    return abs(image - reference) <= EDGE_SHARE * step + survey->tolerance &&
           could_blend_to(their_range, image, survey->tolerance) &&
           could_blend_to(our_range, reference, survey->tolerance);
}

static enum verdict judge_pixel(struct pixel_tally *survey, int x, int y) {
    const uint8_t *image = image_pixel(&survey->image, x, y);
    const uint8_t *reference = image_pixel(&survey->reference, x, y);
    int gap = 0;
    bool is_explained = survey->tolerance > 0;
    for (int c = 0; c < 4; c++) {
        gap = MAX(gap, abs(image[c] - reference[c]));
        survey->shifts[c] += image[c] - reference[c];
        if (is_explained && abs(image[c] - reference[c]) > survey->tolerance)
            is_explained = edge_explains(survey, x, y, c);
    }
    survey->clear_count += image[3] == 0 && reference[3] == 0;
    if (gap <= survey->tolerance) {
        survey->drift += gap;
        return gap ? DRIFTED : SAME;
    }
    if (!is_explained)
        survey->largest = MAX(survey->largest, gap);
    return is_explained ? SMOOTHED : DIFFERENT;
}

static enum verdict verdict_at(const struct pixel_tally *survey, int x, int y) {
    return survey->verdicts[(size_t)y * (size_t)survey->image.width + (size_t)x];
}

static int count_near(const struct pixel_tally *survey, int x, int y) {
    int count = 0;
    for (int v = MAX(y - CLUSTER_RADIUS, 0); v <= MIN(y + CLUSTER_RADIUS, survey->image.height - 1);
         v++)
        for (int u = MAX(x - CLUSTER_RADIUS, 0);
             u <= MIN(x + CLUSTER_RADIUS, survey->image.width - 1); u++)
            count += verdict_at(survey, u, v) == DIFFERENT;
    return count;
}

static bool has_differences(const struct pixel_tally *survey) {
    const long pixels = (long)survey->image.width * survey->image.height;
    const long allowed = survey->tolerance > 0 ? pixels * SCATTERED_PER_MILLION / 1000000 : 0;
    if (survey->counts[DIFFERENT] > allowed)
        return true;
    for (int y = 0; y < survey->image.height; y++)
        for (int x = 0; x < survey->image.width; x++)
            if (verdict_at(survey, x, y) == DIFFERENT &&
                count_near(survey, x, y) >= MIN_CLUSTER_PIXELS)
                return true;
    return false;
}

// The mean in levels, if it is too much; else zero. In a busy picture every pixel is on an edge,
// but smoothing errs both ways, so there a shift still shows in the signed sums.
static double excess_drift(const struct pixel_tally *survey) {
    const long calm = survey->counts[SAME] + survey->counts[DRIFTED] - survey->clear_count;
    const long all = calm + survey->counts[SMOOTHED] + survey->counts[DIFFERENT];
    const double drift = survey->drift / (double)MAX(calm, 1);
    if (drift > fmax(survey->tolerance - DRIFT_MARGIN, survey->tolerance / DEFAULT_TOLERANCE))
        return drift;
    double shift = 0;
    for (int c = 0; c < 4; c++)
        shift = fmax(shift, fabs(survey->shifts[c]) / (double)MAX(all + survey->clear_count, 1));
    return shift > survey->tolerance ? shift : 0;
}

// Counts the pixels whose verdict is at least `least`.
static void locate(struct comparison *result, const struct pixel_tally *survey,
                   enum verdict least) {
    *result = (struct comparison){ .left = survey->image.width, .top = survey->image.height };
    for (int y = 0; y < survey->image.height; y++) {
        for (int x = 0; x < survey->image.width; x++) {
            if (verdict_at(survey, x, y) < least)
                continue;
            result->pixel_count++;
            result->left = MIN(result->left, x);
            result->top = MIN(result->top, y);
            result->right = MAX(result->right, x);
            result->bottom = y;
        }
    }
}

static struct image draw_diff(const struct pixel_tally *survey, enum verdict least) {
    struct image diff = survey->image;
    diff.pixels = memory_resize(NULL, image_bytes(&diff), 1);
    for (int y = 0; y < diff.height; y++) {
        for (int x = 0; x < diff.width; x++) {
            const uint8_t *image = image_pixel(&survey->image, x, y);
            const uint8_t pale = (uint8_t)(192 + (image[0] + 2 * image[1] + image[2]) / 16);
            const uint8_t red[] = { 255, 0, 0, 255 }, faded[] = { pale, pale, pale, 255 };
            memcpy(image_pixel(&diff, x, y), verdict_at(survey, x, y) >= least ? red : faded, 4);
        }
    }
    return diff;
}

static struct image premultiplied(const struct image *image) {
    struct image copy = { image->width, image->height, memory_resize(NULL, image_bytes(image), 1) };
    pixels_premultiply(copy.pixels, image->pixels, image_bytes(image) / 4);
    return copy;
}

static struct comparison judge(struct pixel_tally *survey, enum verdict *least) {
    uint8_t *verdict = survey->verdicts;
    for (int y = 0; y < survey->image.height; y++) {
        for (int x = 0; x < survey->image.width; x++, verdict++) {
            *verdict = judge_pixel(survey, x, y);
            survey->counts[*verdict]++;
        }
    }
    const bool differs = has_differences(survey);
    const double drift = differs ? 0 : excess_drift(survey);
    struct comparison result = { .matches = true };
    *least = drift > 0 ? DRIFTED : DIFFERENT;
    if (!differs && drift == 0)
        return result;
    locate(&result, survey, *least);
    snprintf(result.summary, sizeof result.summary,
             "%ld %s, from (%d, %d) to (%d, %d), by %s %.3g of 255 levels", result.pixel_count,
             result.pixel_count == 1 ? "pixel differs" : "pixels differ", result.left, result.top,
             result.right, result.bottom, differs ? "up to" : "an average of",
             differs ? survey->largest : drift);
    return result;
}

static struct comparison judge_sizes(struct pixel_tally *survey) {
    struct comparison result;
    memset(survey->verdicts, DIFFERENT, image_bytes(&survey->image) / 4);
    locate(&result, survey, DIFFERENT);
    snprintf(result.summary, sizeof result.summary, "the picture is %dx%d, and the reference %dx%d",
             survey->image.width, survey->image.height, survey->reference.width,
             survey->reference.height);
    return result;
}

struct comparison image_compare(const struct image *image, const struct image *reference,
                                double tolerance, struct image *diff) {
    struct pixel_tally survey = { premultiplied(image), premultiplied(reference), tolerance,
                                  .verdicts = memory_zeroed(image_bytes(image) / 4, 1) };
    enum verdict least = DIFFERENT;
    const bool fits = image->width == reference->width && image->height == reference->height;
    const struct comparison result = fits ? judge(&survey, &least) : judge_sizes(&survey);
    if (diff)
        *diff = draw_diff(&survey, least);
    image_free(&survey.image);
    image_free(&survey.reference);
    free(survey.verdicts);
    return result;
}
