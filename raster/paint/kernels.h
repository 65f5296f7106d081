// The inner loops. They are written once, in the kernel_*.h files, and compiled for AVX2 and for
// any processor; both give the same bytes.
#pragma once

#include "raster/paint/composite.h"
#include "raster/paint/pixel.h"
#include "raster/paint/shader.h"
#include "raster/paint/simple_shape.h"

// The most pixels in one vector. Whatever a kernel reads or fills, other than a surface, needs this
// many more pixels or levels after its last.
enum { MAX_LANES = LEVEL_BLOCK };

// Pixels of one row. A kernel may rewrite the rest of the row with what it held.
struct pixel_span {
    uint32_t *pixels;
    int count;
    int room; // the pixels from the first to the end of the row
};

static inline struct pixel_span pixel_span_at(const struct pixel_rows *rows, int x, int y,
                                              int count) {
    return (struct pixel_span){ pixel_at(rows, x, y), count, rows->width - x };
}

// A straight part of a shape's boundary within one row, with x counted from a span's first pixel.
struct row_edge {
    float left, width;
    float height; // negative if the shape lies to its left
};

// Working memory for one block of levels. It is zero before and after use.
struct area_block {
    float areas[LEVEL_BLOCK];
    float carry; // what to add to every later block
};

// Null levels mean full coverage. Boxes and coverages lie inside their target.
struct kernels {
    // Source-over with one colour.
    void (*paint_span)(struct pixel_span span, uint32_t color, const uint8_t *levels);
    void (*paint_box)(const struct pixel_rows *target, struct pixel_box box, uint32_t color);
    void (*paint_coverage)(const struct pixel_rows *target, const struct coverage *coverage,
                           int top, int bottom, uint32_t color);
    void (*paint_shape)(const struct pixel_rows *target, const struct simple_shape *shape,
                        struct pixel_box box, uint32_t color);

    void (*shape_levels)(uint8_t *levels, const struct simple_shape *shape, int x, int y,
                         int count);

    // The exact coverage of `count` pixels. `start` is 1 if the span starts inside the shape, else
    // 0.
    void (*sum_areas)(uint8_t *levels, int count, const struct row_edge *edges, size_t edge_count,
                      float start, struct area_block *blocks);

    void (*shade_gradient)(uint32_t *pixels, const struct gradient_shader *shader, int x, int y,
                           int count, uint32_t alpha);
    void (*shade_image)(uint32_t *pixels, const struct image_shader *shader, int x, int y,
                        int count, uint32_t alpha);

    void (*composite)(struct pixel_span span, const uint32_t *source, const uint8_t *levels,
                      enum composite operation);
    // Source-over rounded to nearest, as the browser blends gradients.
    void (*composite_rounded)(struct pixel_span span, const uint32_t *source,
                              const uint8_t *levels);

    // A symmetric filter: each byte is the sum over i, from -radius to radius, of weights[|i|]
    // times the byte i steps from it in `source`.
    void (*convolve)(uint8_t *result, const uint8_t *source, size_t count, ptrdiff_t step,
                     const float *weights, int radius);
};

extern const struct kernels portable_kernels;

// Those for AVX2 if the processor has it, or else the portable ones.
const struct kernels *fastest_kernels(void);
