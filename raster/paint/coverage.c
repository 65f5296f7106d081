#include "raster/paint/coverage.h"

#include <limits.h>
#include <string.h>

void coverage_builder_free(struct coverage_builder *builder) {
    array_free(&builder->rows);
    array_free(&builder->spans);
    array_free(&builder->levels);
}

void coverage_begin(struct coverage_builder *builder, int top) {
    builder->top = top;
    builder->rows.count = builder->spans.count = builder->levels.count = 0;
    array_reserve(&builder->spans, 1);
    array_reserve(&builder->levels, 1);
    coverage_end_row(builder);
}

struct coverage coverage_view(const struct coverage_builder *builder) {
    return (struct coverage){ builder->top, builder->top + (int)builder->rows.count - 1,
                              builder->rows.items, builder->spans.items, builder->levels.items };
}

size_t coverage_bytes(const struct coverage_builder *builder) {
    return builder->rows.count * sizeof(uint32_t) +
           builder->spans.count * sizeof(struct coverage_span) + builder->levels.count +
           LEVEL_BLOCK;
}

struct coverage coverage_copy(const struct coverage_builder *builder, uint32_t *memory) {
    struct coverage copy = coverage_view(builder);
    struct coverage_span *spans = (struct coverage_span *)(memory + builder->rows.count);
    copy.rows = memcpy(memory, copy.rows, builder->rows.count * sizeof *copy.rows);
    copy.spans = memcpy(spans, copy.spans, builder->spans.count * sizeof *spans);
    copy.levels = memcpy(spans + builder->spans.count, copy.levels, builder->levels.count);
    return copy;
}

static void add_product(struct coverage_builder *builder, int x, int length, const uint8_t *a,
                        const uint8_t *b) {
    if (!a && !b) {
        coverage_add_solid(builder, x, length);
        return;
    }
    uint8_t *levels = coverage_add_levels(builder, x, length);
    for (int i = 0; i < length; i++)
        levels[i] = (uint8_t)level_multiply(a ? a[i] : 255, b ? b[i] : 255);
}

void coverage_intersect(struct coverage_builder *builder, const struct coverage *a,
                        const struct coverage *b) {
    coverage_begin(builder, greater_int(a->top, b->top));
    for (int y = builder->top; y < lesser_int(a->bottom, b->bottom); y++) {
        uint32_t i = a->rows[y - a->top], j = b->rows[y - b->top];
        while (i < a->rows[y - a->top + 1] && j < b->rows[y - b->top + 1]) {
            const struct coverage_span *s = &a->spans[i], *t = &b->spans[j];
            const int left = greater_int(s->x, t->x);
            const int right = lesser_int(s->x + s->length, t->x + t->length);
            if (right > left)
                add_product(builder, left, right - left, coverage_levels(a, s, left),
                            coverage_levels(b, t, left));
            i += s->x + s->length == right;
            j += t->x + t->length == right;
        }
        coverage_end_row(builder);
    }
}

struct pixel_box coverage_box(const struct coverage *coverage) {
    struct pixel_box box = { INT_MAX, coverage->top, 0, coverage->bottom };
    for (uint32_t i = 0; i < coverage->rows[coverage->bottom - coverage->top]; i++) {
        const struct coverage_span *span = &coverage->spans[i];
        box.left = lesser_int(box.left, span->x);
        box.right = greater_int(box.right, span->x + span->length);
    }
    return pixel_box_is_empty(box) ? (struct pixel_box){ 0 } : box;
}
