#include "raster/paint/recorder.h"

#include <string.h>

#include "raster/paint/clip_private.h"
#include "raster/paint/dash.h"

// The coverage of an outline takes about this much for each pixel of its length.
enum { BYTES_PER_EDGE_PIXEL = 32 };

// The part of a command that comes from the paint.
struct ink {
    uint32_t color;
    const struct command_style *style;
};

struct pixel_box recorder_limit(const struct recorder *recorder) {
    const struct pixel_box whole = { 0, 0, recorder->width, recorder->height };
    const struct clip_region *clip = recorder->state->clip;
    if (!clip)
        return whole;
    const struct pixel_box both = pixel_box_intersect(whole, clip->box);
    return pixel_box_is_empty(both) ? (struct pixel_box){ 0 } : both;
}

struct command_style *recorder_new_style(const struct recorder *recorder) {
    struct command_style *style = arena_new(&recorder->list->arena, struct command_style, 1);
    struct clip_region *clip = recorder->state->clip;
    style->composite = recorder->state->composite;
    if (clip && !clip->is_box) {
        command_list_hold_clip(recorder->list, clip);
        style->clip = &clip->coverage;
    }
    return style;
}

// `placement` maps the bitmap's pixels to the device. False if it has no inverse.
static bool set_image(const struct recorder *recorder, struct command_style *style,
                      struct bitmap *bitmap, const struct affine *placement,
                      enum image_sampling default_sampling) {
    struct affine inverse;
    if (bitmap->channels != 4 || !affine_invert(&inverse, placement))
        return false;
    const enum smoothing smoothing = recorder->state->smoothing;
    command_list_hold_bitmap(recorder->list, bitmap);
    style->image = arena_new(&recorder->list->arena, struct image_shader, 1);
    style->image->levels[0] =
        (struct image_level){ bitmap_rows(bitmap).pixels, bitmap->width, bitmap->height, inverse };
    style->image->tint = NO_TINT;
    if (smoothing == SMOOTHING_OFF || affine_is_pixel_shift(&inverse)) {
        style->image->sampling = SAMPLING_NEAREST;
    } else if (smoothing == SMOOTHING_HIGH) {
        style->image->sampling = SAMPLING_FINE;
        style->mipmapped = bitmap;
        recorder->list->has_unprepared = true;
    } else {
        style->image->sampling = default_sampling;
    }
    return true;
}

static bool set_shader(const struct recorder *recorder, struct command_style *style) {
    const struct affine *transform = &recorder->state->transform;
    if (recorder->paint->gradient) {
        style->gradient =
            gradient_shader_create(&recorder->list->arena, recorder->paint->gradient, transform);
        return style->gradient;
    }
    const struct pattern *pattern = recorder->paint->pattern;
    const struct affine placement = affine_multiply(transform, &pattern->transform);
    if (!set_image(recorder, style, pattern->bitmap, &placement, SAMPLING_FINE))
        return false;
    style->image->edge_x = pattern->repeats_x ? EDGE_REPEAT : EDGE_TRANSPARENT;
    style->image->edge_y = pattern->repeats_y ? EDGE_REPEAT : EDGE_TRANSPARENT;
    return true;
}

static uint32_t alpha_only(float alpha) {
    return channel_to_byte(alpha) * 0x01010101;
}

// `weight` scales the alpha, in 256ths.
static inline struct ink make_ink(const struct recorder *recorder, uint32_t weight) {
    const struct draw_state *state = recorder->state;
    const struct paint *paint = recorder->paint;
    if (paint->gradient || paint->pattern) {
        struct command_style *style = recorder_new_style(recorder);
        const bool is_visible = set_shader(recorder, style);
        return (struct ink){ is_visible ? pixel_scale(alpha_only(state->alpha), weight) : 0,
                             style };
    }
    const uint32_t alpha = channel_to_byte(paint->color.a * state->alpha) * weight >> 8;
    const bool is_plain =
        state->composite == COMPOSITE_SOURCE_OVER && (!state->clip || state->clip->is_box);
    return (struct ink){ pixel_from_color(paint->color, alpha),
                         is_plain ? NULL : recorder_new_style(recorder) };
}

// Returns null, and adds nothing, if it would change no pixel.
static inline struct paint_command *add_command(const struct recorder *recorder,
                                                enum command_kind kind, struct box2 bounds,
                                                struct ink ink) {
    const struct pixel_box box = pixel_box_around(bounds, recorder_limit(recorder));
    if (pixel_box_is_empty(box) ||
        (ink.color == 0 && !composite_is_unbounded(recorder->state->composite)))
        return NULL;
    struct paint_command *command = command_list_add(recorder->list, kind, box);
    command->color = ink.color;
    command->style = ink.style;
    return command;
}

// Returns false, and adds nothing, if the shape is too large to be drawn by distance.
static inline bool add_shape(const struct recorder *recorder, const struct simple_shape *shape,
                             struct ink ink) {
    if (!(shape->half_length + shape->half_width < MAX_SIMPLE_SHAPE_SIZE))
        return false;
    struct paint_command *command =
        add_command(recorder, COMMAND_SHAPE, simple_shape_bounds(shape), ink);
    if (command)
        command->shape = *shape;
    return true;
}

static bool is_whole(double value) {
    return value == (int)value;
}

static bool add_upright_box(const struct recorder *recorder, struct box2 box, struct ink ink) {
    box = box2_intersect(box, box2_of_pixels(recorder_limit(recorder)));
    if (box2_is_empty(box))
        return true;
    if (is_whole(box.left) && is_whole(box.top) && is_whole(box.right) && is_whole(box.bottom)) {
        add_command(recorder, COMMAND_BOX, box, ink);
        return true;
    }
    const struct simple_shape shape = { .kind = SHAPE_BOX,
                                        .x = (box.left + box.right) / 2,
                                        .y = (box.top + box.bottom) / 2,
                                        .axis_x = 1,
                                        .half_length = (box.right - box.left) / 2,
                                        .half_width = (box.bottom - box.top) / 2 };
    return add_shape(recorder, &shape, ink);
}

// The pen, if there is one, is solid. These three return false if the figure needs its outline.
static bool add_rect(const struct recorder *recorder, struct rect2 rect, const struct pen *pen,
                     struct ink ink) {
    const struct affine *m = &recorder->state->transform;
    if (!pen && affine_is_upright(m))
        return add_upright_box(recorder, affine_apply_box(m, box2_of_rect(rect)), ink);
    const double scale = affine_uniform_scale(m);
    const bool is_square_cornered =
        !pen || (pen->join == PEN_JOIN_MITER && pen->miter_limit > M_SQRT2);
    if (scale == 0 || rect.width == 0 || rect.height == 0 || !is_square_cornered)
        return false;
    const struct point2 center =
        affine_apply(m, (struct point2){ rect.x + rect.width / 2, rect.y + rect.height / 2 });
    const double border = pen ? pen->width : 0;
    const bool is_hollow = pen && border < lesser(fabs(rect.width), fabs(rect.height));
    const struct simple_shape shape = { .kind = is_hollow ? SHAPE_FRAME : SHAPE_BOX,
                                        .x = center.x,
                                        .y = center.y,
                                        .axis_x = m->a / scale,
                                        .axis_y = m->b / scale,
                                        .half_length = (fabs(rect.width) + border) / 2 * scale,
                                        .half_width = (fabs(rect.height) + border) / 2 * scale,
                                        .border = is_hollow ? border * scale : 0 };
    return add_shape(recorder, &shape, ink);
}

static bool add_ellipse(const struct recorder *recorder, const struct affine *ellipse,
                        const struct pen *pen, struct ink ink) {
    const struct affine *m = &recorder->state->transform, device = affine_multiply(m, ellipse);
    const double radius = affine_uniform_scale(&device);
    const double half_width = pen ? pen->width / 2 * affine_uniform_scale(m) : 0;
    if (radius == 0 || (pen && half_width == 0))
        return false;
    // In the browser, a pen that is wider than the circle leaves a hole again.
    const struct point2 center = { device.e, device.f };
    const struct simple_shape shape =
        pen ? simple_shape_ring(center, fabs(radius - half_width), radius + half_width)
            : simple_shape_disc(center, radius);
    return add_shape(recorder, &shape, ink);
}

static bool add_hairline_ellipse(const struct recorder *recorder, const struct figure *figure,
                                 struct ink ink) {
    const struct affine *transform = &recorder->state->transform;
    const struct affine frame = affine_multiply(transform, &figure->ellipse);
    struct hairline_ellipse ellipse;
    if (!hairline_ellipse_make(&ellipse, &frame))
        return false;
    const struct box2 bounds = box2_grow(box2_of_points(&(struct point2){ frame.e, frame.f }, 1),
                                         affine_max_scale(&frame) + 1);
    struct paint_command *command = add_command(recorder, COMMAND_HAIRLINE_ELLIPSE, bounds, ink);
    if (command)
        command->ellipse = ellipse;
    return true;
}

// `weight` is that of hairline_weight().
static bool add_line(const struct recorder *recorder, const struct point2 ends[2],
                     const struct pen *pen, int weight, struct ink ink) {
    const struct affine *m = &recorder->state->transform;
    const struct point2 from = affine_apply(m, ends[0]), to = affine_apply(m, ends[1]);
    const double length = point2_length(point2_subtract(to, from));
    if (!(length > 0 && length < MAX_DEVICE_COORDINATE))
        return false;
    const struct point2 axis = point2_scale(point2_subtract(to, from), 1 / length);
    if (weight >= 0) {
        const double cap = hairline_cap_length(pen->cap);
        struct hairline line;
        if (!hairline_make(&line, point2_step(from, axis, -cap), point2_step(to, axis, cap),
                           recorder->width, recorder->height))
            return true;
        struct paint_command *command =
            add_command(recorder, COMMAND_HAIRLINE, hairline_bounds(&line), ink);
        if (command)
            command->hairline = line;
        return true;
    }
    const double half_width = pen->width / 2 * affine_uniform_scale(m);
    const struct simple_shape shape = {
        .kind = pen->cap == PEN_CAP_ROUND ? SHAPE_CAPSULE : SHAPE_BOX,
        .x = (from.x + to.x) / 2,
        .y = (from.y + to.y) / 2,
        .axis_x = axis.x,
        .axis_y = axis.y,
        .half_length = length / 2 + (pen->cap == PEN_CAP_SQUARE ? half_width : 0),
        .half_width = half_width,
    };
    return half_width > 0 && add_shape(recorder, &shape, ink);
}

// An estimate, on the high side, of the bytes that preparing the path will leave.
static size_t prepared_bytes(const struct path_source *source,
                             const struct paint_command *command) {
    const struct point2 *points = source->path.points.items;
    const size_t count = source->path.points.count;
    double length = 0;
    for (size_t i = 1; i < count; i++)
        length += fabs(points[i].x - points[i - 1].x) + fabs(points[i].y - points[i - 1].y);
    const double period = dash_period(&source->pen);
    const double dashes = period > 0 ? length / period * (double)source->pen.dash_count : 0;
    const double edge = (length + ((double)count + dashes) * source->pen.width) *
                        affine_max_scale(&source->transform);
    const double area = (double)(command->box.right - command->box.left + LEVEL_BLOCK) *
                        (command->box.bottom - command->box.top);
    const double bytes = (edge + (double)count + dashes) * BYTES_PER_EDGE_PIXEL;
    return (size_t)lesser(bytes, command->kind == COMMAND_HAIRLINE_PATH ? 1e7 : 2 * area);
}

static void *copy_items(struct arena *arena, const void *items, size_t count, size_t size) {
    return count ? memcpy(arena_allocate(arena, count, size), items, count * size) : NULL;
}

static void add_outline(const struct recorder *recorder, const struct figure *figure,
                        enum command_kind kind, struct ink ink) {
    struct paint_command *command =
        add_command(recorder, kind, figure_bounds(figure, &recorder->state->transform), ink);
    if (!command)
        return;
    struct arena *arena = &recorder->list->arena;
    const struct path2d *path = figure_outline(figure, recorder->scratch);
    struct path_source *source = arena_new(arena, struct path_source, 1);
    source->path.verbs.count = path->verbs.count;
    source->path.verbs.items = copy_items(arena, path->verbs.items, path->verbs.count, 1);
    source->path.points.count = path->points.count;
    source->path.points.items =
        copy_items(arena, path->points.items, path->points.count, sizeof(struct point2));
    source->transform = recorder->state->transform;
    source->rule = figure->rule;
    if (figure->pen) {
        const struct pen *pen = figure->pen;
        source->pen = *pen;
        source->pen.dashes = copy_items(arena, pen->dashes, pen->dash_count, sizeof(double));
    }
    command->source = source;
    recorder->list->weight += prepared_bytes(source, command);
    recorder->list->has_unprepared = true;
}

static void record_geometry(const struct recorder *recorder, const struct figure *figure) {
    const struct pen *pen = figure->pen;
    const int weight = pen ? hairline_weight(pen, &recorder->state->transform) : -1;
    const struct ink ink = make_ink(recorder, weight >= 0 ? (uint32_t)weight : 256);
    if (!pen || pen->dash_count == 0) {
        if (figure->kind == FIGURE_LINE && pen &&
            add_line(recorder, figure->line, pen, weight, ink))
            return;
        if (figure->kind == FIGURE_ELLIPSE &&
            (weight < 0 ? add_ellipse(recorder, &figure->ellipse, pen, ink)
                        : add_hairline_ellipse(recorder, figure, ink)))
            return;
        if (figure->kind == FIGURE_RECT && weight < 0 && add_rect(recorder, figure->rect, pen, ink))
            return;
    }
    add_outline(recorder, figure,
                weight >= 0 ? COMMAND_HAIRLINE_PATH
                : pen       ? COMMAND_STROKE
                            : COMMAND_FILL,
                ink);
}

bool image_pixel_bounds(const struct figure *figure, const struct affine *transform,
                        struct box2 *bounds) {
    const struct box2 box = figure_bounds(figure, transform);
    *bounds = box2_round(box);
    return affine_is_upright(transform) && box.right - box.left >= 1 && box.bottom - box.top >= 1;
}

static void record_image(const struct recorder *recorder, const struct figure *figure) {
    const struct rect2 to = figure->image.placement.destination;
    const struct rgba *tint = figure->image.placement.tint;
    const struct affine placement =
        bitmap_placement_transform(&figure->image.placement, &recorder->state->transform);
    struct command_style *style = recorder_new_style(recorder);
    if (!set_image(recorder, style, figure->image.bitmap, &placement, SAMPLING_COARSE))
        return;
    if (tint)
        style->image->tint = pixel_from_color(*tint, channel_to_byte(tint->a));
    const struct ink ink = { alpha_only(recorder->state->alpha), style };
    struct box2 bounds;
    if (image_pixel_bounds(figure, &recorder->state->transform, &bounds))
        add_command(recorder, COMMAND_BOX, bounds, ink);
    else if (!add_rect(recorder, to, NULL, ink))
        add_outline(recorder, figure, COMMAND_FILL, ink);
}

// A colour glyph takes only its opacity from the paint.
static void add_color_glyph(const struct recorder *recorder, struct bitmap *bitmap,
                            struct rect2 place) {
    const struct paint *paint = recorder->paint;
    const float opacity = paint->gradient || paint->pattern ? 1 : paint->color.a;
    struct command_style *style = recorder_new_style(recorder);
    if (set_image(recorder, style, bitmap, &(struct affine){ 1, 0, 0, 1, place.x, place.y },
                  SAMPLING_NEAREST))
        add_command(recorder, COMMAND_BOX, box2_of_rect(place),
                    (struct ink){ alpha_only(opacity * recorder->state->alpha), style });
}

static void record_glyphs(const struct recorder *recorder, const struct glyph_bitmap *glyphs,
                          size_t count) {
    struct ink ink = make_ink(recorder, 256);
    for (const struct glyph_bitmap *glyph = glyphs; glyph < glyphs + count; glyph++) {
        struct bitmap *bitmap = glyph->bitmap;
        const struct rect2 place = { (double)glyph->x - recorder->x, (double)glyph->y - recorder->y,
                                     bitmap->width, bitmap->height };
        if (bitmap->channels == 4) {
            add_color_glyph(recorder, bitmap, place);
            continue;
        }
        struct paint_command *command =
            add_command(recorder, COMMAND_MASK, box2_of_rect(place), ink);
        if (!command)
            continue;
        command_list_hold_bitmap(recorder->list, bitmap);
        command->mask.levels = bitmap->pixels;
        command->mask.x = (int)place.x;
        command->mask.y = (int)place.y;
        command->mask.width = bitmap->width;
        // Each command gets its mipmaps chosen, so they cannot share such a shader.
        if (ink.style && ink.style->mipmapped)
            ink = make_ink(recorder, 256);
    }
}

void record_figure(const struct recorder *recorder, const struct figure *figure) {
    if (figure->kind == FIGURE_IMAGE)
        record_image(recorder, figure);
    else if (figure->kind == FIGURE_GLYPHS)
        record_glyphs(recorder, figure->glyphs.items, figure->glyphs.count);
    else
        record_geometry(recorder, figure);
}
