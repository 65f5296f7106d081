#include "raster/paint/blur.h"

#include <string.h>

// In a patch's own pixels. Half of it still leaves a picture smooth enough to enlarge bilinearly.
static const double MAX_DEVIATION = 5;
enum { MAX_RADIUS = 16 };

struct blur_filter {
    int radius;
    float weights[MAX_RADIUS + 1]; // from the middle outwards
};

struct patch patch_create(struct arena *arena, int channels, int shrink, struct pixel_box box) {
    struct patch patch = { NULL, channels, shrink, box };
    patch.bytes = arena_allocate(arena, patch_pixel_count(&patch) + MAX_LANES, (size_t)channels);
    return patch;
}

void patch_copy(const struct patch *to, const struct patch *from) {
    const struct pixel_box box = pixel_box_intersect(to->box, from->box);
    for (int y = box.top; y < box.bottom && box.right > box.left; y++)
        memcpy(patch_pixel(to, box.left, y), patch_pixel(from, box.left, y),
               (size_t)(box.right - box.left) * (size_t)to->channels);
}

struct pixel_box pixel_box_shrink(struct pixel_box box, int shrink) {
    const int shift = __builtin_ctz((unsigned)shrink);
    return (struct pixel_box){ box.left >> shift, box.top >> shift, -(-box.right >> shift),
                               -(-box.bottom >> shift) };
}

int blur_reach(double deviation) {
    return deviation > 0 ? (int)(deviation * 3.2) + 2 : 0;
}

static struct patch shrink_patch(struct arena *arena, const struct patch *source, int factor) {
    const struct patch result = patch_create(arena, source->channels, source->shrink * factor,
                                             pixel_box_shrink(source->box, factor));
    const size_t stride = patch_stride(&result), channels = (size_t)source->channels;
    const int shift = __builtin_ctz((unsigned)factor);
    uint32_t *sums = arena_new(arena, uint32_t, stride);
    for (int y = source->box.top; y < source->box.bottom; y++) {
        const uint8_t *from = patch_pixel(source, source->box.left, y);
        for (int x = source->box.left; x < source->box.right; x++, from += channels) {
            uint32_t *sum = sums + (size_t)((x >> shift) - result.box.left) * channels;
            sum[0] += from[0];
            if (channels == 4) {
                sum[1] += from[1];
                sum[2] += from[2];
                sum[3] += from[3];
            }
        }
        if ((y + 1) % factor != 0 && y + 1 < source->box.bottom)
            continue;
        uint8_t *to = patch_pixel(&result, result.box.left, y >> shift);
        for (size_t i = 0; i < stride; i++)
            to[i] = (uint8_t)((sums[i] + (uint32_t)(factor * factor / 2)) >> (2 * shift));
        memset(sums, 0, stride * sizeof *sums);
    }
    return result;
}

// The Filter Effects specification stands three boxes of this width in for a Gaussian. If it is
// even, the third is one wider.
static int box_width(double deviation) {
    return greater_int((int)(deviation * 3 * sqrt(2 * M_PI) / 4 + 0.5), 1);
}

static double boxes_variance(int width) {
    const double third = width | 1;
    return (2.0 * width * width + third * third - 3) / 12;
}

static struct blur_filter boxes_filter(int width) {
    struct blur_filter filter = { .radius = width - 1 + width / 2 };
    for (int i = 0; i <= filter.radius; i++)
        for (int j = -width / 2; j <= width / 2; j++)
            filter.weights[i] += (float)greater_int(width - abs(i + j), 0);
    return filter;
}

static struct blur_filter gaussian_filter(double variance) {
    struct blur_filter filter = { .radius = lesser_int(1 + (int)(3 * sqrt(variance)), MAX_RADIUS) };
    for (int i = 0; i <= filter.radius; i++)
        filter.weights[i] = (float)exp(-i * i / (2 * variance));
    return filter;
}

// The discrete Gaussian, whose weights are modified Bessel functions. Faint ones are left out.
static struct blur_filter discrete_gaussian_filter(double variance) {
    struct blur_filter filter = { 0 };
    double first_term = exp(-variance);
    for (int i = 0; i <= MAX_RADIUS; i++) {
        double weight = 0, term = first_term;
        for (int k = 1; k <= 12; k++) {
            weight += term;
            term *= variance * variance / (4 * k * (k + i));
        }
        if (weight <= 0.01)
            break;
        filter.weights[filter.radius = i] = (float)weight;
        first_term *= variance / (2 * (i + 1));
    }
    return filter;
}

static void normalize_filter(struct blur_filter *filter) {
    float total = -filter->weights[0];
    for (int i = 0; i <= filter->radius; i++)
        total += 2 * filter->weights[i];
    for (int i = 0; i <= filter->radius; i++)
        filter->weights[i] /= total;
}

static struct pixel_box grown(struct pixel_box box, int x, int y) {
    return (struct pixel_box){ box.left - x, box.top - y, box.right + x, box.bottom + y };
}

// Each pass reads from a copy with a transparent border, so the kernel needs no tests at the edges.
static struct patch convolve_patch(const struct kernels *kernels, struct arena *arena,
                                   const struct patch *source, const struct blur_filter *filter) {
    const int radius = filter->radius, channels = source->channels;
    const struct patch result =
        patch_create(arena, channels, source->shrink, grown(source->box, radius, radius));
    const struct arena_mark mark = arena_mark(arena);
    const struct patch across =
        patch_create(arena, channels, source->shrink, grown(source->box, radius, 2 * radius));
    const size_t stride = patch_stride(&result), border = (size_t)radius * (size_t)channels;
    uint8_t *row = arena_allocate(arena, stride + 2 * border + MAX_LANES, 1);
    for (int y = source->box.top; y < source->box.bottom; y++) {
        memcpy(row + 2 * border, patch_pixel(source, source->box.left, y), patch_stride(source));
        kernels->convolve(patch_pixel(&across, across.box.left, y), row + border, stride, channels,
                          filter->weights, radius);
    }
    // The kernel fills whole vectors, so the last row spilt into the border below it.
    memset(patch_pixel(&across, across.box.left, source->box.bottom), 0, MAX_LANES);
    kernels->convolve(result.bytes, patch_pixel(&across, across.box.left, result.box.top),
                      patch_pixel_count(&result) * (size_t)channels, (ptrdiff_t)stride,
                      filter->weights, radius);
    arena_rewind(arena, mark);
    return result;
}

struct patch patch_blur(const struct kernels *kernels, struct arena *arena,
                        const struct patch *source, double deviation, bool is_shadow) {
    const double own = deviation / source->shrink;
    int factor = 1;
    while (own / factor > MAX_DEVIATION)
        factor *= 2;
    struct patch patch = *source;
    struct blur_filter filter;
    if (factor > 1) {
        // Shrinking and enlarging blur too, by a variance of a quarter of a small pixel.
        patch = shrink_patch(arena, source, factor);
        filter = gaussian_filter(boxes_variance(box_width(own)) / (factor * factor) - 0.25);
    } else {
        filter = is_shadow && own < 2 ? discrete_gaussian_filter(own * own)
                                      : boxes_filter(box_width(own));
    }
    normalize_filter(&filter);
    return filter.radius ? convolve_patch(kernels, arena, &patch, &filter) : patch;
}
