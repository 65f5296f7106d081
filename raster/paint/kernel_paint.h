// Kernels that paint one colour, and that find the coverage of simple shapes.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/lanes.h"

LANEWISE void paint_block(uint32_t *pixels, int room, words color, words levels) {
    const words source = pixels_scale(color, levels + 1);
    store_within(pixels, pixels_over(source, load_within(pixels, room)), room);
}

LANEWISE void paint_solid(struct pixel_span span, uint32_t color) {
    const words colors = all_words(color);
    int i = 0;
    if (pixel_alpha(color) == 255 && span.count >= LANES) {
        for (; i + LANES < span.count; i += LANES)
            store_words(span.pixels + i, colors);
        store_words(span.pixels + span.count - LANES, colors);
        return;
    }
    for (; i + 2 * LANES <= span.count; i += 2 * LANES) {
        const words first = load_words(span.pixels + i);
        const words second = load_words(span.pixels + i + LANES);
        store_words(span.pixels + i, pixels_over(colors, first));
        store_words(span.pixels + i + LANES, pixels_over(colors, second));
    }
    for (; i < span.count; i += LANES)
        paint_block(span.pixels + i, span.room - i, colors, first_lanes(span.count - i) & 255);
}

LANEWISE void paint_levels(struct pixel_span span, uint32_t color, const uint8_t *levels) {
    for (int i = 0; i < span.count; i += LANES)
        paint_block(span.pixels + i, span.room - i, all_words(color),
                    load_bytes(levels + i) & first_lanes(span.count - i));
}

KERNEL void paint_span(struct pixel_span span, uint32_t color, const uint8_t *levels) {
    if (levels)
        paint_levels(span, color, levels);
    else
        paint_solid(span, color);
}

KERNEL void paint_box(const struct pixel_rows *target, struct pixel_box box, uint32_t color) {
    for (int y = box.top; y < box.bottom; y++)
        paint_solid(pixel_span_at(target, box.left, y, box.right - box.left), color);
}

KERNEL void paint_coverage(const struct pixel_rows *target, const struct coverage *coverage,
                           int top, int bottom, uint32_t color) {
    const struct pixel_rows rows = *target;
    const struct coverage shape = *coverage;
    for (int y = top; y < bottom; y++) {
        const struct coverage_span *end = shape.spans + shape.rows[y - shape.top + 1];
        for (const struct coverage_span *span = shape.spans + shape.rows[y - shape.top]; span < end;
             span++) {
            const struct pixel_span pixels = pixel_span_at(&rows, span->x, y, span->length);
            if (span->levels == SPAN_IS_SOLID)
                paint_solid(pixels, color);
            else
                paint_levels(pixels, color, shape.levels + span->levels);
        }
    }
}

// Seen along a straight edge, a pixel's area is spread as a trapezium: the convolution of its two
// sides' projections, `wide` and `narrow`. A shape's edges are perpendicular, so all share one.
struct pixel_profile {
    float wide, narrow, reach;
    float per_wide, per_slopes;
};

static inline struct pixel_profile pixel_profile_of(const struct simple_shape *shape) {
    const float x = fabsf(shape->axis_x), y = fabsf(shape->axis_y);
    const float wide = x > y ? x : y, narrow = x > y ? y : x;
    return (struct pixel_profile){ wide, narrow, (wide + narrow) / 2, 1 / wide,
                                   0.5f / (narrow + 1e-20f) };
}

// The area of a pixel behind an edge, if its centre is `depth` less the profile's reach behind.
LANEWISE floats edge_coverage(const struct pixel_profile *profile, floats depth) {
    const floats entered = lanes_clamp(depth, 0, 2 * profile->reach);
    if (profile->narrow == 0)
        return entered;
    const floats rising = lanes_min(entered, all_floats(profile->narrow));
    const floats falling = lanes_max(entered - profile->wide, all_floats(0));
    return (entered - rising + (rising * rising - falling * falling) * profile->per_slopes) *
           profile->per_wide;
}

// The area of a pixel in a band of that half width, `distance` from its middle.
LANEWISE floats band_coverage(const struct pixel_profile *profile, floats distance,
                              float half_width) {
    const floats near = edge_coverage(profile, profile->reach + half_width - distance);
    return half_width < profile->reach
               ? near - edge_coverage(profile, profile->reach - half_width - distance)
               : near;
}

// `x` and `y` go from the shape's centre to those of the pixels.
LANEWISE floats shape_coverage(const struct simple_shape *shape, enum simple_shape_kind kind,
                               const struct pixel_profile *profile, floats x, float y) {
    if (kind == SHAPE_DISC || kind == SHAPE_RING) {
        const floats depth = shape->half_width + 0.5f - lanes_sqrt(x * x + y * y);
        const floats disc = lanes_clamp(depth, 0, 1);
        return kind == SHAPE_DISC ? disc : disc - lanes_clamp(depth - shape->border, 0, 1);
    }
    const floats along = lanes_abs(x * shape->axis_x + y * shape->axis_y);
    const floats across = lanes_abs(y * shape->axis_x - x * shape->axis_y);
    if (kind == SHAPE_CAPSULE) {
        const floats beyond = lanes_max(along - shape->half_length, all_floats(0));
        return band_coverage(profile, lanes_sqrt(beyond * beyond + across * across),
                             shape->half_width);
    }
    // Most blocks touch no edge. These are the values that the products below would round to.
    const floats inset = lanes_min(shape->half_length - along, shape->half_width - across);
    const ints is_outside = inset <= -profile->reach,
               is_deep = inset >= shape->border + profile->reach;
    if (lanes_all(is_outside | is_deep))
        return choose(is_deep, all_floats(kind == SHAPE_BOX), all_floats(0));
    const floats box = band_coverage(profile, along, shape->half_length) *
                       band_coverage(profile, across, shape->half_width);
    return kind == SHAPE_BOX
               ? box
               : box - band_coverage(profile, along, shape->half_length - shape->border) *
                           band_coverage(profile, across, shape->half_width - shape->border);
}

LANEWISE words shape_block(const struct simple_shape *shape, enum simple_shape_kind kind,
                           const struct pixel_profile *profile, int x, int y) {
    const floats coverage =
        shape_coverage(shape, kind, profile, to_floats(LANE_NUMBERS + x) + 0.5f - shape->x,
                       (float)y + 0.5f - shape->y);
    return (words)to_ints(coverage * 255 + 0.5f);
}

KERNEL void shape_levels(uint8_t *levels, const struct simple_shape *shape, int x, int y,
                         int count) {
    const struct simple_shape copy = *shape;
    const struct pixel_profile profile = pixel_profile_of(shape);
    for (int i = 0; i < count; i += LANES)
        store_bytes(levels + i, shape_block(&copy, copy.kind, &profile, x + i, y));
}

// Going down columns of blocks lets the compiler lift all that depends on x out of the loops. There
// are two loops because the processor overlaps short chains of instructions better than a long one.
LANEWISE void paint_shape_of_kind(struct pixel_rows target, struct simple_shape shape,
                                  enum simple_shape_kind kind, struct pixel_box box,
                                  uint32_t color) {
    enum { MAX_ROWS = 32 };
    const struct pixel_profile profile = pixel_profile_of(&shape);
    for (int top = box.top; top < box.bottom; top += MAX_ROWS) {
        const int rows = lesser_int(box.bottom - top, MAX_ROWS);
        for (int x = box.left; x < box.right; x += LANES) {
            words levels[MAX_ROWS];
            for (int i = 0; i < rows; i++)
                levels[i] = shape_block(&shape, kind, &profile, x, top + i);
            for (int i = 0; i < rows; i++)
                paint_block(pixel_at(&target, x, top + i), target.width - x, all_words(color),
                            levels[i] & first_lanes(box.right - x));
        }
    }
}

KERNEL void paint_shape(const struct pixel_rows *target, const struct simple_shape *shape,
                        struct pixel_box box, uint32_t color) {
    switch (shape->kind) {
    case SHAPE_DISC: paint_shape_of_kind(*target, *shape, SHAPE_DISC, box, color); break;
    case SHAPE_RING: paint_shape_of_kind(*target, *shape, SHAPE_RING, box, color); break;
    case SHAPE_CAPSULE: paint_shape_of_kind(*target, *shape, SHAPE_CAPSULE, box, color); break;
    case SHAPE_BOX: paint_shape_of_kind(*target, *shape, SHAPE_BOX, box, color); break;
    case SHAPE_FRAME: paint_shape_of_kind(*target, *shape, SHAPE_FRAME, box, color); break;
    }
}
