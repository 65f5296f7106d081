#include "raster/vector/mark.h"

#include <string.h>

#include "raster/paint/effects.h"
#include "raster/vector/reach.h"

enum { POINTS_PER_WEIGHT = 16 }; // of a path; they take about as much room in a file as a style

// Bounds

static bool is_invisible(const struct mark_desc *desc) {
    const struct paint *paint = desc->paint;
    if (desc->kind == MARK_CLEAR)
        return false;
    if (desc->kind == MARK_LAYER && desc->layer->count == 0)
        return true;
    if (paint && paint->gradient && paint->gradient->stops.count == 0)
        return true;
    const bool is_solid = paint && !paint->gradient && !paint->pattern;
    return channel_to_byte(desc->state->alpha * (is_solid ? paint->color.a : 1)) == 0;
}

static struct box2 find_bounds(const struct mark_desc *desc, struct box2 canvas) {
    const struct draw_state *state = desc->state;
    const struct box2 none = { 0 };
    const struct box2 view =
        state->clip ? box2_intersect(canvas, clip_region_bounds(state->clip)) : canvas;
    if (desc->kind != MARK_CLEAR && composite_is_unbounded(state->composite))
        return view;
    const struct box2 own = figure_bounds(desc->figure, &state->transform);
    if (box2_is_empty(own) || is_invisible(desc))
        return none;
    const struct box2 bounds = box2_intersect(effects_bounds(state, own), view);
    if (box2_is_empty(bounds) || (state->clip && !clip_region_touches(state->clip, bounds)))
        return none;
    return draw_state_has_effects(state) || figure_reaches(desc->figure, state, view) ? bounds
                                                                                      : none;
}

// Copying

static void *copy_of(struct mark *mark, const void *data, size_t size) {
    mark->bytes += size;
    return data ? memcpy(memory_resize(NULL, 1, size), data, size) : NULL;
}

static void copy_paint(struct mark *mark, const struct paint *paint) {
    mark->paint.color = paint->color;
    if (paint->gradient) { // which may get more stops later
        mark->paint.gradient = gradient_create(&paint->gradient->shape);
        array_each (stop, &paint->gradient->stops)
            array_push(&mark->paint.gradient->stops, *stop);
        mark->bytes += sizeof(struct gradient) +
                       mark->paint.gradient->stops.capacity * sizeof(struct gradient_stop);
    } else if (paint->pattern) {
        mark->paint.pattern = copy_of(mark, paint->pattern, sizeof *paint->pattern);
        bitmap_retain(paint->pattern->bitmap);
    }
}

static const struct path2d *copy_path(struct mark *mark, const struct path2d *path) {
    struct path2d *copy = copy_of(mark, path, sizeof *path);
    copy->verbs.items = copy_of(mark, path->verbs.items, path->verbs.count);
    copy->points.items =
        copy_of(mark, path->points.items, path->points.count * sizeof(struct point2));
    copy->verbs.capacity = path->verbs.count;
    copy->points.capacity = path->points.count;
    mark->weight += path->points.count / POINTS_PER_WEIGHT;
    return copy;
}

static void copy_figure(struct mark *mark, const struct figure *figure) {
    mark->figure = *figure;
    mark->figure.path = figure->kind == FIGURE_PATH ? copy_path(mark, figure->path) : NULL;
    if (figure->pen) {
        struct pen *pen = copy_of(mark, figure->pen, sizeof *pen);
        pen->dashes =
            pen->dash_count ? copy_of(mark, pen->dashes, pen->dash_count * sizeof(double)) : NULL;
        mark->figure.pen = pen;
    }
    if (figure->kind == FIGURE_IMAGE) {
        struct bitmap_placement *placement = &mark->figure.image.placement;
        placement->tint = copy_of(mark, placement->tint, sizeof *placement->tint);
        mark->figure.image.bitmap = mark->layer ? NULL : bitmap_retain(figure->image.bitmap);
    }
}

static bool is_opaque(const struct mark_desc *desc) {
    const struct draw_state *state = desc->state;
    if (desc->kind == MARK_CLEAR || state->composite != COMPOSITE_SOURCE_OVER ||
        draw_state_has_effects(state))
        return false;
    if (desc->figure->kind != FIGURE_IMAGE)
        return paint_is_opaque(desc->paint, state->alpha);
    const struct rgba *tint = desc->figure->image.placement.tint;
    return desc->is_opaque && state->alpha >= 1 && (!tint || tint->a >= 1);
}

struct mark *mark_create(const struct mark_desc *desc, int width, int height) {
    const struct box2 bounds = find_bounds(desc, (struct box2){ 0, 0, width, height });
    if (box2_is_empty(bounds))
        return NULL;
    struct mark *mark = memory_resize(NULL, 1, sizeof *mark);
    *mark = (struct mark){ .references = 1,
                           .kind = desc->kind,
                           .causes = desc->causes,
                           .is_opaque = is_opaque(desc),
                           .bounds = bounds,
                           .weight = 1,
                           .bytes = sizeof *mark,
                           .state = *desc->state };
    clip_region_retain(mark->state.clip);
    mark->state.filter = draw_state_has_filter(desc->state)
                             ? copy_of(mark, desc->state->filter, sizeof(struct css_filter))
                             : NULL;
    if (desc->kind == MARK_LAYER) {
        mark->layer = copy_of(mark, desc->layer, sizeof *desc->layer);
        mark->weight += desc->layer->weight;
        mark_list_retain(desc->layer->list);
    }
    if (desc->paint)
        copy_paint(mark, desc->paint);
    copy_figure(mark, desc->figure);
    return mark;
}

struct mark *mark_retain(struct mark *mark) {
    mark->references++;
    return mark;
}

// The rasteriser's structs point to constants, but a mark's own copies were allocated.
static void free_copy(const void *copy) {
    free((void *)copy);
}

static void free_figure(const struct figure *figure) {
    if (figure->path) {
        free(figure->path->verbs.items);
        free(figure->path->points.items);
    }
    if (figure->pen)
        free_copy(figure->pen->dashes);
    if (figure->kind == FIGURE_IMAGE) {
        bitmap_release(figure->image.bitmap);
        free_copy(figure->image.placement.tint);
    }
    free_copy(figure->path);
    free_copy(figure->pen);
}

void mark_release(struct mark *mark) {
    if (--mark->references > 0)
        return;
    free_figure(&mark->figure);
    gradient_destroy(mark->paint.gradient);
    if (mark->paint.pattern)
        bitmap_release(mark->paint.pattern->bitmap);
    if (mark->layer)
        mark_list_release(mark->layer->list);
    clip_region_release(mark->state.clip);
    free_copy(mark->paint.pattern);
    free_copy(mark->state.filter);
    free_copy(mark->layer);
    free(mark);
}

struct mark_desc mark_describe(const struct mark *mark) {
    return (struct mark_desc){ .kind = mark->kind,
                               .state = &mark->state,
                               .paint = mark->kind == MARK_SHAPE ? &mark->paint : NULL,
                               .figure = &mark->figure,
                               .layer = mark->layer,
                               .is_opaque = mark->is_opaque,
                               .causes = mark->causes };
}

// Questions

struct box2 mark_covered_box(const struct mark *mark) {
    const struct figure *figure = &mark->figure;
    const struct draw_state *state = &mark->state;
    const bool is_box = (figure->kind == FIGURE_RECT || figure->kind == FIGURE_IMAGE) &&
                        !figure->pen && affine_is_upright(&state->transform) &&
                        !draw_state_has_effects(state) &&
                        (!state->clip || clip_region_is_box(state->clip));
    return is_box ? box2_intersect(mark->bounds, figure_bounds(figure, &state->transform))
                  : (struct box2){ 0 };
}

struct box2 mark_hidden_box(const struct mark *mark) {
    return mark->is_opaque || mark->kind == MARK_CLEAR ? mark_covered_box(mark)
                                                       : (struct box2){ 0 };
}

bool mark_has_colored_tint(const struct mark *mark) {
    const struct figure *figure = &mark->figure;
    const struct rgba *tint = figure->kind == FIGURE_IMAGE ? figure->image.placement.tint : NULL;
    return tint && (tint->r < 1 || tint->g < 1 || tint->b < 1);
}

bool mark_is_eraser(const struct mark *mark) {
    return mark->kind == MARK_CLEAR || mark->state.composite == COMPOSITE_DESTINATION_OUT;
}

// Lists

struct mark_list *mark_list_retain(struct mark_list *list) {
    list->references++;
    return list;
}

void mark_list_release(struct mark_list *list) {
    if (!list || --list->references > 0)
        return;
    array_each (mark, &list->marks)
        mark_release(*mark);
    array_free(&list->marks);
    free(list);
}

struct vector_layer vector_layer_create(int width, int height) {
    struct mark_list *list = memory_zeroed(1, sizeof *list);
    return (struct vector_layer){ mark_list_retain(list), .width = width, .height = height };
}

static bool keeps_opacity(const struct mark *mark) {
    const enum composite composite = mark->state.composite;
    return !mark_is_eraser(mark) && !composite_is_unbounded(composite) &&
           composite != COMPOSITE_XOR;
}

void vector_layer_add(struct vector_layer *layer, struct mark *mark) {
    if (!mark)
        return;
    array_push(&layer->list->marks, mark);
    layer->count++;
    layer->weight += mark->weight;
    layer->bytes += mark->bytes;
    if (mark->layer)
        layer->depth = greater_int(layer->depth, mark->layer->depth + 1);
    const struct box2 whole = { 0, 0, layer->width, layer->height };
    layer->is_opaque = layer->is_opaque
                           ? keeps_opacity(mark)
                           : mark->is_opaque && box2_contains(mark_covered_box(mark), whole);
    layer->is_translucent |= !mark->is_opaque;
}

static bool has_opaque_pixels(struct bitmap *bitmap) {
    return image_is_opaque(&(struct image){ bitmap_width(bitmap), bitmap_height(bitmap),
                                            (uint8_t *)bitmap_pixels(bitmap) });
}

void vector_layer_add_pixels(struct vector_layer *layer, struct bitmap *bitmap,
                             struct point2 corner, unsigned causes) {
    const struct rect2 source = { 0, 0, bitmap_width(bitmap), bitmap_height(bitmap) };
    const struct rect2 place = { corner.x, corner.y, source.width, source.height };
    const struct figure rect = { FIGURE_RECT, .rect = place };
    const struct figure image = { FIGURE_IMAGE, .image = { bitmap, { source, place, NULL } } };
    const struct draw_state state = DRAW_STATE_DEFAULT;
    const struct mark_desc clear = { MARK_CLEAR, &state, .figure = &rect };
    const struct mark_desc pixels = { MARK_IMAGE, &state, .figure = &image,
                                      .is_opaque = has_opaque_pixels(bitmap), .causes = causes };
    if (!pixels.is_opaque && layer->count)
        vector_layer_add(layer, mark_create(&clear, layer->width, layer->height));
    vector_layer_add(layer, mark_create(&pixels, layer->width, layer->height));
}
