#include "raster/vector/cairo_shapes.h"

#include "raster/paint/dash.h"
#include "raster/paint/pixel.h"

enum {
    MAX_SEARCHED_BITMAPS = 256, // one that was last drawn longer ago is embedded again
    MAX_MITER_LIMIT = 10000,    // below that of svg_markup.h's placeholders
    MAX_ENLARGED_SIDE = 2048,
    MAX_OVERHANG = 1 << 14, // in pixels; what reaches further from the canvas is cut
};

// Plotting programs drop a stroke with no length. This is two steps of Cairo's coordinates.
static const double POINT_LENGTH = 2.0 / 256;

void shape_writer_free(struct shape_writer *writer) {
    array_each (converted, &writer->bitmaps) {
        bitmap_release(converted->bitmap);
        libcairo.cairo_surface_destroy(converted->surface);
    }
    array_free(&writer->bitmaps);
    path2d_free(&writer->scratch);
}

static cairo_matrix_t matrix_of(const struct affine *m) {
    return (cairo_matrix_t){ m->a, m->b, m->c, m->d, m->e, m->f };
}

// Paths

void set_fill_rule(struct shape_writer *writer, enum fill_rule rule) {
    libcairo.cairo_set_fill_rule(writer->cairo, rule == FILL_EVEN_ODD ? CAIRO_FILL_RULE_EVEN_ODD
                                                                      : CAIRO_FILL_RULE_WINDING);
}

static void curve_to(cairo_t *cairo, struct point2 first, struct point2 second, struct point2 end) {
    libcairo.cairo_curve_to(cairo, first.x, first.y, second.x, second.y, end.x, end.y);
}

void write_path(struct shape_writer *writer, const struct path2d *path,
                const struct affine *to_page) {
    cairo_t *cairo = writer->cairo;
    const struct point2 *next = path->points.items;
    struct point2 current = { 0 }, p[3] = { 0 };
    array_each (verb, &path->verbs) {
        const int count = path2d_verb_points(*verb);
        for (int i = 0; i < count; i++)
            p[i] = affine_apply(to_page, *next++);
        switch (*verb) {
        case PATH2D_MOVE: libcairo.cairo_move_to(cairo, p[0].x, p[0].y); break;
        case PATH2D_LINE: libcairo.cairo_line_to(cairo, p[0].x, p[0].y); break;
        case PATH2D_QUAD:
            curve_to(cairo, point2_mix(current, p[0], 2.0 / 3), point2_mix(p[1], p[0], 2.0 / 3),
                     p[1]);
            break;
        case PATH2D_CUBIC: curve_to(cairo, p[0], p[1], p[2]); break;
        default: libcairo.cairo_close_path(cairo); continue;
        }
        current = p[count - 1];
    }
}

// Brings the far ends of a solid line or an upright rectangle within Cairo's range.
static struct figure cut_figure(const struct mark *mark) {
    struct figure figure = mark->figure;
    const struct affine *transform = &mark->state.transform;
    const struct box2 view = box2_grow(mark->bounds, MAX_OVERHANG);
    struct affine inverse;
    double enter, leave;
    if (box2_contains(view, figure_bounds(&figure, transform)) ||
        !affine_invert(&inverse, transform))
        return figure;
    const struct box2 user_view = affine_apply_box(&inverse, view);
    const struct point2 *ends = mark->figure.line;
    if (figure.kind == FIGURE_RECT && !figure.pen) {
        figure.rect = rect2_of_box(box2_intersect(box2_of_rect(figure.rect), user_view));
    } else if (figure.kind == FIGURE_LINE && !figure.pen->dash_count &&
               box2_cut_segment(user_view, ends[0], ends[1], &enter, &leave)) {
        figure.line[0] = point2_mix(ends[0], ends[1], enter);
        figure.line[1] = point2_mix(ends[0], ends[1], leave);
    }
    return figure;
}

void write_outline(struct shape_writer *writer, const struct mark *mark,
                   const struct affine *to_page) {
    const struct affine transform = affine_multiply(to_page, &mark->state.transform);
    const struct figure figure = cut_figure(mark);
    write_path(writer, figure_outline(&figure, &writer->scratch), &transform);
}

// Paints

// Each pixel becomes a square of `zoom` by `zoom`.
static void convert_pixels(uint32_t *to, struct bitmap *bitmap, uint32_t tint, int zoom) {
    const uint8_t *pixels = bitmap_pixels(bitmap);
    const int width = bitmap_width(bitmap), height = bitmap_height(bitmap);
    for (int y = 0; y < height * zoom; y++) {
        for (int x = 0; x < width * zoom; x++) {
            const uint8_t *from =
                pixels + ((size_t)(y / zoom) * (size_t)width + (size_t)(x / zoom)) * 4;
            *to++ = (uint32_t)from[3] << 24 | level_multiply(from[0], tint & 255) << 16 |
                    level_multiply(from[1], tint >> 8 & 255) << 8 |
                    level_multiply(from[2], tint >> 16 & 255);
        }
    }
}

static cairo_surface_t *surface_of(struct shape_writer *writer, struct bitmap *bitmap,
                                   const struct rgba *color, int zoom) {
    const uint32_t tint = color ? pixel_from_color(*color, 255) : UINT32_MAX;
    const size_t count = writer->bitmaps.count;
    for (size_t i = count; i > 0 && count - i < MAX_SEARCHED_BITMAPS; i--) {
        const struct converted_bitmap *converted = &writer->bitmaps.items[i - 1];
        if (converted->bitmap == bitmap && converted->tint == tint && converted->zoom == zoom)
            return converted->surface;
    }
    const int width = bitmap_width(bitmap), height = bitmap_height(bitmap);
    cairo_surface_t *surface =
        libcairo.cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * zoom, height * zoom);
    uint32_t *pixels = (uint32_t *)libcairo.cairo_image_surface_get_data(surface);
    if (pixels) { // or else the surface is in error, which Cairo passes on
        convert_pixels(pixels, bitmap, tint, zoom);
        libcairo.cairo_surface_mark_dirty(surface);
    }
    array_push(&writer->bitmaps,
               (struct converted_bitmap){ bitmap_retain(bitmap), tint, zoom, surface });
    return surface;
}

// Takes over the pattern. False, with the source unchanged, if the placement has no inverse.
static bool set_source(cairo_t *cairo, cairo_pattern_t *pattern, const struct affine *to_page) {
    struct affine inverse;
    const bool is_placed = affine_invert(&inverse, to_page) && affine_determinant(&inverse) != 0;
    if (is_placed) {
        const cairo_matrix_t matrix = matrix_of(&inverse);
        libcairo.cairo_pattern_set_matrix(pattern, &matrix);
        libcairo.cairo_set_source(cairo, pattern);
    }
    libcairo.cairo_pattern_destroy(pattern);
    return is_placed;
}

static cairo_pattern_t *pattern_of_surface(cairo_surface_t *surface, enum smoothing smoothing) {
    cairo_pattern_t *pattern = libcairo.cairo_pattern_create_for_surface(surface);
    if (smoothing == SMOOTHING_OFF)
        libcairo.cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    return pattern;
}

static cairo_pattern_t *pattern_of_gradient(const struct gradient *gradient, float alpha) {
    const struct gradient_shape *shape = &gradient->shape;
    const struct point2 start = shape->start, end = shape->end;
    cairo_pattern_t *pattern =
        shape->kind == GRADIENT_LINEAR
            ? libcairo.cairo_pattern_create_linear(start.x, start.y, end.x, end.y)
            : libcairo.cairo_pattern_create_radial(start.x, start.y, shape->start_radius, end.x,
                                                   end.y, shape->end_radius);
    array_each (stop, &gradient->stops)
        libcairo.cairo_pattern_add_color_stop_rgba(pattern, stop->offset, stop->color.r,
                                                   stop->color.g, stop->color.b,
                                                   stop->color.a * alpha);
    return pattern;
}

// The canvas has 8 bits a channel.
static double nearest_level(float value) {
    return channel_to_byte(value) / 255.0;
}

static bool set_paint(struct shape_writer *writer, const struct draw_state *state,
                      const struct paint *paint, const struct affine *transform) {
    const struct rgba color = paint->color;
    if (paint->gradient)
        return set_source(writer->cairo, pattern_of_gradient(paint->gradient, state->alpha),
                          transform);
    if (paint->pattern) {
        const struct affine placement = affine_multiply(transform, &paint->pattern->transform);
        cairo_pattern_t *pattern = pattern_of_surface(
            surface_of(writer, paint->pattern->bitmap, NULL, 1), state->smoothing);
        libcairo.cairo_pattern_set_extend(pattern, CAIRO_EXTEND_REPEAT);
        return set_source(writer->cairo, pattern, &placement);
    }
    libcairo.cairo_set_source_rgba(writer->cairo, nearest_level(color.r), nearest_level(color.g),
                                   nearest_level(color.b), nearest_level(color.a * state->alpha));
    return true;
}

// Strokes

static void set_pen(cairo_t *cairo, const struct pen *pen, double scale) {
    static const cairo_line_cap_t caps[] = { [PEN_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                             [PEN_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                             [PEN_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE };
    static const cairo_line_join_t joins[] = { [PEN_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                               [PEN_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                               [PEN_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL };
    libcairo.cairo_set_line_width(cairo, pen->width * scale);
    libcairo.cairo_set_line_cap(cairo, caps[pen->cap]);
    libcairo.cairo_set_line_join(cairo, joins[pen->join]);
    libcairo.cairo_set_miter_limit(cairo, confined(pen->miter_limit, 1, MAX_MITER_LIMIT));
    const size_t count = dash_period(pen) * scale > 0 ? pen->dash_count : 0;
    double *dashes = count ? memory_resize(NULL, count, sizeof *dashes) : NULL;
    for (size_t i = 0; i < count; i++)
        dashes[i] = pen->dashes[i] * scale;
    libcairo.cairo_set_dash(cairo, dashes, (int)count, pen->dash_offset * scale);
    free(dashes);
}

// Only a transform that makes the pen oval goes into the file, and then without its scale, since
// Cairo writes matrices with few digits.
static void stroke(cairo_t *cairo, const struct pen *pen, const struct affine *m) {
    const double scale = sqrt(fabs(affine_determinant(m)));
    if (affine_uniform_scale(m) == 0 && scale > 0) {
        const cairo_matrix_t matrix = {
            m->a / scale, m->b / scale, m->c / scale, m->d / scale, 0, 0
        };
        libcairo.cairo_set_matrix(cairo, &matrix);
    }
    set_pen(cairo, pen, scale);
    libcairo.cairo_stroke(cairo);
    libcairo.cairo_identity_matrix(cairo);
}

static void stroke_point(cairo_t *cairo, const struct affine *disc, const struct affine *m) {
    const struct point2 center = affine_apply(m, (struct point2){ disc->e, disc->f });
    libcairo.cairo_move_to(cairo, center.x - POINT_LENGTH / 2, center.y);
    libcairo.cairo_line_to(cairo, center.x + POINT_LENGTH / 2, center.y);
    stroke(cairo, &(struct pen){ 2 * disc->a, PEN_CAP_ROUND, .miter_limit = 10 }, m);
}

void write_shape(struct shape_writer *writer, const struct mark *mark, const struct paint *paint,
                 const struct affine *to_page) {
    const struct affine transform = affine_multiply(to_page, &mark->state.transform);
    const struct figure *figure = &mark->figure;
    if (!set_paint(writer, &mark->state, paint, &transform))
        return;
    if (figure->is_point) {
        stroke_point(writer->cairo, &figure->ellipse, &transform);
        return;
    }
    write_outline(writer, mark, to_page);
    if (figure->pen) {
        stroke(writer->cairo, figure->pen, &transform);
        return;
    }
    set_fill_rule(writer, figure->rule);
    libcairo.cairo_fill(writer->cairo);
}

// Images

struct affine image_to_page(const struct mark *mark, const struct affine *to_page) {
    const struct affine transform = affine_multiply(to_page, &mark->state.transform);
    return bitmap_placement_transform(&mark->figure.image.placement, &transform);
}

void write_image(struct shape_writer *writer, const struct mark *mark, const struct affine *to_page,
                 bool enlarges) {
    struct bitmap *bitmap = mark->figure.image.bitmap;
    struct affine placement = image_to_page(mark, to_page);
    const int max_zoom =
        MAX_ENLARGED_SIDE / greater_int(bitmap_width(bitmap), bitmap_height(bitmap));
    const int zoom = enlarges && mark->state.smoothing == SMOOTHING_OFF
                         ? (int)greater(lesser(round(affine_max_scale(&placement)), max_zoom), 1)
                         : 1;
    affine_scale(&placement, 1.0 / zoom, 1.0 / zoom);
    cairo_surface_t *surface = surface_of(writer, bitmap, mark->figure.image.placement.tint, zoom);
    // Smoothing would blur a picture of the canvas's own pixels, unless it is soft anyway.
    const bool is_sharp = mark->causes & (CAUSE_PIXEL_EDIT | CAUSE_FEEDBACK | CAUSE_FILTER);
    const enum smoothing smoothing = is_sharp ? SMOOTHING_OFF : mark->state.smoothing;
    if (set_source(writer->cairo, pattern_of_surface(surface, smoothing), &placement))
        libcairo.cairo_paint(writer->cairo);
}
