// How much of each pixel a shape covers, as runs along rows. Only its edges take memory.
#pragma once

#include <stdint.h>

#include "raster/base/array.h"
#include "raster/paint/plane.h"

// Vector code reads levels this many at a time, and so may read up to that far past the last.
enum { LEVEL_BLOCK = 8 };

#define SPAN_IS_SOLID UINT32_MAX

struct coverage_span {
    uint16_t x, length;
    uint32_t levels; // the index of its first level, or SPAN_IS_SOLID
};

// A view of memory that something else owns. A zeroed one is empty.
struct coverage {
    int top, bottom;
    const uint32_t *rows; // the index of each row's first span, and one more for the end
    const struct coverage_span *spans; // from left to right
    const uint8_t *levels;
};

// Reused from shape to shape. A zeroed one is ready.
struct coverage_builder {
    int top;
    ARRAY(uint32_t) rows;
    ARRAY(struct coverage_span) spans;
    ARRAY(uint8_t) levels;
};

void coverage_builder_free(struct coverage_builder *builder);
void coverage_begin(struct coverage_builder *builder, int top);

static inline void coverage_end_row(struct coverage_builder *builder) {
    array_push(&builder->rows, (uint32_t)builder->spans.count);
}

static inline void coverage_add_solid(struct coverage_builder *builder, int x, int length) {
    array_push(&builder->spans,
               (struct coverage_span){ (uint16_t)x, (uint16_t)length, SPAN_IS_SOLID });
}

// Returns the levels for the caller to set. It may write up to a block past them.
static inline uint8_t *coverage_add_levels(struct coverage_builder *builder, int x, int length) {
    array_push(&builder->spans, (struct coverage_span){ (uint16_t)x, (uint16_t)length,
                                                        (uint32_t)builder->levels.count });
    array_reserve(&builder->levels, (size_t)length + LEVEL_BLOCK);
    builder->levels.count += (size_t)length;
    return builder->levels.items + builder->levels.count - length;
}

// What has been built, valid until the builder is used again.
struct coverage coverage_view(const struct coverage_builder *builder);

// The bytes that a copy takes, and that copy, made in zeroed memory.
size_t coverage_bytes(const struct coverage_builder *builder);
struct coverage coverage_copy(const struct coverage_builder *builder, uint32_t *memory);

// Builds the product of two coverages.
void coverage_intersect(struct coverage_builder *builder, const struct coverage *a,
                        const struct coverage *b);

struct pixel_box coverage_box(const struct coverage *coverage);

// Null for a solid span.
static inline const uint8_t *coverage_levels(const struct coverage *coverage,
                                             const struct coverage_span *span, int x) {
    return span->levels == SPAN_IS_SOLID ? NULL : coverage->levels + span->levels + (x - span->x);
}

// The rounded product of two levels.
static inline uint32_t level_multiply(uint32_t a, uint32_t b) {
    const uint32_t product = a * b + 128;
    return (product + (product >> 8)) >> 8;
}
