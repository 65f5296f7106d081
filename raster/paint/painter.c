#include "raster/paint/painter.h"

#include <string.h>

enum {
    CHUNK = 256, // pixels that are shaded and blended at a time
    // A narrower shape is quicker to work out over its whole box than to find the ends of each row.
    MAX_SMALL_SHAPE_WIDTH = 48,
};

struct painter {
    const struct kernels *kernels;
    const struct pixel_rows *target;
    const struct command_style *style;
    uint32_t color;
    struct pixel_box box;
};

// The image's own pixels, if they can be blended as they are, or else null.
static const uint32_t *unsampled_pixels(const struct image_shader *shader, int x, int y,
                                        int count) {
    const struct image_level *level = shader->levels;
    if (shader->tint != NO_TINT || shader->second_weight ||
        !affine_is_pixel_shift(&level->from_device))
        return NULL;
    x += (int)level->from_device.e;
    y += (int)level->from_device.f;
    if (x < 0 || x + count > level->width || y < 0 || y >= level->height)
        return NULL;
    return level->pixels + (size_t)y * (size_t)level->width + x;
}

static const uint32_t *shade(const struct painter *painter, uint32_t *buffer, int x, int y,
                             int count) {
    const struct command_style *style = painter->style;
    const uint32_t alpha = pixel_alpha(painter->color);
    if (style->gradient) {
        painter->kernels->shade_gradient(buffer, style->gradient, x, y, count, alpha);
    } else if (style->image) {
        const uint32_t *own = alpha == 255 ? unsampled_pixels(style->image, x, y, count) : NULL;
        if (own)
            return own;
        painter->kernels->shade_image(buffer, style->image, x, y, count, alpha);
    } else {
        for (int i = 0; i < count; i += MAX_LANES)
            for (int j = 0; j < MAX_LANES; j++)
                buffer[i + j] = painter->color;
    }
    return buffer;
}

// Blends at most a chunk, to which the clip has been applied.
static void blend_chunk(const struct painter *painter, int x, int y, int count,
                        const uint8_t *levels) {
    const struct command_style *style = painter->style;
    const struct pixel_span span = pixel_span_at(painter->target, x, y, count);
    if (style->composite == COMPOSITE_SOURCE_OVER && !style->gradient && !style->image) {
        painter->kernels->paint_span(span, painter->color, levels);
        return;
    }
    uint32_t buffer[CHUNK + MAX_LANES];
    const uint32_t *source = shade(painter, buffer, x, y, count);
    if (style->composite == COMPOSITE_COPY && !levels)
        memcpy(span.pixels, source, (size_t)count * sizeof *source);
    else if (style->composite == COMPOSITE_SOURCE_OVER && style->gradient)
        painter->kernels->composite_rounded(span, source, levels);
    else
        painter->kernels->composite(span, source, levels, style->composite);
}

// Either list of levels may be null.
static void blend_span(const struct painter *painter, int x, int y, int count,
                       const uint8_t *levels, const uint8_t *clip_levels) {
    for (int done = 0; done < count; done += CHUNK) {
        const int length = lesser_int(count - done, CHUNK);
        const uint8_t *chunk = levels ? levels + done : clip_levels ? clip_levels + done : NULL;
        uint8_t product[CHUNK + MAX_LANES];
        if (levels && clip_levels) {
            for (int i = 0; i < length; i++)
                product[i] = (uint8_t)level_multiply(chunk[i], clip_levels[done + i]);
            chunk = product;
        }
        blend_chunk(painter, x + done, y, length, chunk);
    }
}

// The first of a row's spans that ends after `x`.
static uint32_t find_span(const struct coverage *coverage, int y, int x) {
    uint32_t low = coverage->rows[y - coverage->top], high = coverage->rows[y - coverage->top + 1];
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (coverage->spans[middle].x + coverage->spans[middle].length <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Null levels mean full coverage.
static void draw_span(const struct painter *painter, int x, int y, int count,
                      const uint8_t *levels) {
    if (count <= 0)
        return;
    if (!painter->style) {
        painter->kernels->paint_span(pixel_span_at(painter->target, x, y, count), painter->color,
                                     levels);
        return;
    }
    const struct coverage *clip = painter->style->clip;
    if (!clip) {
        blend_span(painter, x, y, count, levels, NULL);
        return;
    }
    const uint32_t end = clip->rows[y - clip->top + 1];
    for (uint32_t i = find_span(clip, y, x); i < end && clip->spans[i].x < x + count; i++) {
        const struct coverage_span *span = &clip->spans[i];
        const int left = greater_int(span->x, x);
        blend_span(painter, left, y, lesser_int(span->x + span->length, x + count) - left,
                   levels ? levels + (left - x) : NULL, coverage_levels(clip, span, left));
    }
}

static void draw_box(const struct painter *painter) {
    const struct pixel_box box = painter->box;
    if (!painter->style) {
        painter->kernels->paint_box(painter->target, box, painter->color);
        return;
    }
    for (int y = box.top; y < box.bottom; y++)
        draw_span(painter, box.left, y, box.right - box.left, NULL);
}

static void draw_shape_edge(const struct painter *painter, const struct simple_shape *shape,
                            int left, int right, int y) {
    if (!painter->style) {
        painter->kernels->paint_shape(painter->target, shape,
                                      (struct pixel_box){ left, y, right, y + 1 }, painter->color);
        return;
    }
    for (int x = left; x < right; x += CHUNK) {
        uint8_t levels[CHUNK + MAX_LANES];
        const int count = lesser_int(right - x, CHUNK);
        painter->kernels->shape_levels(levels, shape, x, y, count);
        draw_span(painter, x, y, count, levels);
    }
}

static void draw_shape(const struct painter *painter, const struct simple_shape *shape) {
    const struct pixel_box box = painter->box;
    const bool is_small = box.right - box.left <= MAX_SMALL_SHAPE_WIDTH;
    if (is_small && !painter->style) {
        painter->kernels->paint_shape(painter->target, shape, box, painter->color);
        return;
    }
    for (int y = box.top; y < box.bottom; y++) {
        const struct shape_row row = simple_shape_row(shape, y, box.left, box.right);
        // The left edge takes whole blocks, so that the core's do not overlap them.
        const int core_left = row.left + ((row.core_left - row.left + MAX_LANES - 1) & -MAX_LANES);
        if (row.core_right - core_left < MAX_LANES) {
            draw_shape_edge(painter, shape, row.left, row.right, y);
            continue;
        }
        const int core_width = (row.core_right - core_left) & -MAX_LANES;
        draw_shape_edge(painter, shape, row.left, core_left, y);
        if (!simple_shape_is_hollow(shape))
            draw_span(painter, core_left, y, core_width, NULL);
        draw_shape_edge(painter, shape, core_left + core_width, row.right, y);
    }
}

// One colour, source-over, which needs none of the work of a span.
static inline void paint_hairline(const struct painter *painter, struct hairline_walk walk) {
    const ptrdiff_t width = painter->target->width;
    const ptrdiff_t along = walk.is_steep ? width : 1, across = walk.is_steep ? 1 : width;
    uint32_t *const pixels = painter->target->pixels, color = painter->color;
    for (int step = walk.first; step < walk.end; step++, walk.position += walk.slope) {
        uint8_t levels[2];
        const int lane = hairline_step(&walk, step, levels);
#pragma GCC unroll 2
        for (int i = 0; i < 2; i++) {
            if (lane + i < walk.low || lane + i >= walk.high)
                continue;
            uint32_t *pixel = &pixels[step * along + (lane + i) * across];
            *pixel = walk.slope ? pixel_over_partly(color, *pixel, levels[i])
                                : pixel_over(pixel_scale(color, levels[i] + 1), *pixel);
        }
    }
}

static void blend_hairline(const struct painter *painter, struct hairline_walk walk) {
    for (int step = walk.first; step < walk.end; step++, walk.position += walk.slope) {
        uint8_t levels[2 + MAX_LANES] = { 0 };
        const int lane = hairline_step(&walk, step, levels);
        for (int i = 0; i < 2; i++)
            if (lane + i >= walk.low && lane + i < walk.high && levels[i])
                draw_span(painter, walk.is_steep ? lane + i : step, walk.is_steep ? step : lane + i,
                          1, &levels[i]);
    }
}

static void draw_hairline(const struct painter *painter, const struct hairline *line) {
    const struct hairline_walk walk = hairline_walk(line, painter->box);
    if (painter->style)
        blend_hairline(painter, walk);
    else
        paint_hairline(painter, walk);
}

static void draw_hairline_ellipse(const struct painter *painter,
                                  const struct hairline_ellipse *ellipse) {
    struct hairline sides[MAX_ELLIPSE_SIDES];
    const int count = hairline_ellipse_sides(sides, ellipse, painter->box.top, painter->box.bottom);
    for (int i = 0; i < count; i++)
        draw_hairline(painter, &sides[i]);
}

static void draw_hairlines(const struct painter *painter, const struct hairline_group *groups,
                           size_t count) {
    for (const struct hairline_group *group = groups; group < groups + count; group++)
        if (group->top < painter->box.bottom && group->bottom > painter->box.top)
            for (int i = 0; i < group->count; i++)
                draw_hairline(painter, &group->lines[i]);
}

static void draw_mask(const struct painter *painter, const struct paint_command *command) {
    const struct pixel_box box = painter->box;
    for (int y = box.top; y < box.bottom; y++)
        draw_span(painter, box.left, y, box.right - box.left,
                  command->mask.levels + (ptrdiff_t)(y - command->mask.y) * command->mask.width +
                      (box.left - command->mask.x));
}

static void draw_coverage(const struct painter *painter, const struct coverage *coverage) {
    const int top = greater_int(painter->box.top, coverage->top);
    const int bottom = lesser_int(painter->box.bottom, coverage->bottom);
    if (!painter->style) {
        painter->kernels->paint_coverage(painter->target, coverage, top, bottom, painter->color);
        return;
    }
    for (int y = top; y < bottom; y++) {
        const uint32_t *row = &coverage->rows[y - coverage->top];
        for (const struct coverage_span *span = coverage->spans + row[0];
             span < coverage->spans + row[1]; span++)
            draw_span(painter, span->x, y, span->length, coverage_levels(coverage, span, span->x));
    }
}

void painter_draw(const struct kernels *kernels, const struct pixel_rows *target, int top,
                  int bottom, const struct paint_command *command) {
    struct painter painter = { kernels, target, command->style, command->color, command->box };
    painter.box.top = greater_int(painter.box.top, top);
    painter.box.bottom = lesser_int(painter.box.bottom, bottom);
    switch (command->kind) {
    case COMMAND_BOX: draw_box(&painter); break;
    case COMMAND_SHAPE: draw_shape(&painter, &command->shape); break;
    case COMMAND_HAIRLINE: draw_hairline(&painter, &command->hairline); break;
    case COMMAND_HAIRLINE_ELLIPSE: draw_hairline_ellipse(&painter, &command->ellipse); break;
    case COMMAND_MASK: draw_mask(&painter, command); break;
    case COMMAND_COVERAGE: draw_coverage(&painter, &command->coverage); break;
    case COMMAND_HAIRLINES:
        draw_hairlines(&painter, command->hairlines.groups, command->hairlines.count);
        break;
    default: abort(); // The preparer leaves no other kind.
    }
}
