#include "raster/paint/effects.h"

#include <string.h>

#include "raster/paint/patch_filter.h"

enum {
    // The browser's own limits, in pixels: the widest blurs, and how far beyond the visible part a
    // shape still counts towards its shadow.
    MAX_SHADOW_DEVIATION = 128,
    MAX_FILTER_DEVIATION = 532,
    MAX_SHADOW_MARGIN = 128,
    // Ours for filters, so that their cost stays near that of the visible picture.
    MAX_FILTER_MARGIN = 1024,
    // No surface is so large, and it leaves room in an int.
    MAX_OFFSET = 1 << 28,
};

static struct css_filter_step bounded_step(struct css_filter_step step, int max_deviation) {
    if (step.kind == CSS_FILTER_BLUR || step.kind == CSS_FILTER_DROP_SHADOW)
        step.amount = (float)confined(step.amount, 0, max_deviation);
    step.x = (float)confined(step.x, -MAX_OFFSET, MAX_OFFSET);
    step.y = (float)confined(step.y, -MAX_OFFSET, MAX_OFFSET);
    return step;
}

static struct css_filter_step shadow_step(const struct drop_shadow *shadow) {
    return bounded_step((struct css_filter_step){ CSS_FILTER_DROP_SHADOW, shadow->blur / 2,
                                                  shadow->x, shadow->y, shadow->color },
                        MAX_SHADOW_DEVIATION);
}

struct box2 effects_bounds(const struct draw_state *state, struct box2 box) {
    for (int i = 0; state->filter && i < state->filter->count; i++) {
        const struct css_filter_step step =
            bounded_step(state->filter->steps[i], MAX_FILTER_DEVIATION);
        box = css_filter_step_bounds(&step, box);
    }
    if (!drop_shadow_is_visible(&state->shadow))
        return box;
    const struct css_filter_step shadow = shadow_step(&state->shadow);
    return css_filter_step_bounds(&shadow, box);
}

static struct box2 moved(struct box2 box, double x, double y) {
    return (struct box2){ box.left + x, box.top + y, box.right + x, box.bottom + y };
}

static struct pixel_box enclosing_pixels(struct box2 box) {
    return (struct pixel_box){ (int)floor(box.left), (int)floor(box.top), (int)ceil(box.right),
                               (int)ceil(box.bottom) };
}

// What of the figure can reach `visible` through the layer's steps.
static struct box2 needed_box(const struct layer *layer, struct box2 visible) {
    if (layer->shadow)
        visible = box2_grow(moved(visible, -layer->shadow->x, -layer->shadow->y),
                            lesser_int(blur_reach(layer->shadow->amount), MAX_SHADOW_MARGIN));
    struct box2 needed = visible;
    for (int i = 0; i < layer->step_count; i++) {
        struct css_filter_step backwards = layer->steps[i];
        backwards.x = -backwards.x;
        backwards.y = -backwards.y;
        needed = css_filter_step_bounds(&backwards, needed);
    }
    return box2_intersect(needed, box2_grow(visible, MAX_FILTER_MARGIN));
}

static struct box2 result_box(const struct layer *layer) {
    struct box2 box = box2_of_pixels(layer->box);
    for (int i = 0; i < layer->step_count; i++)
        box = css_filter_step_bounds(&layer->steps[i], box);
    if (layer->shadow)
        box = box2_grow(moved(box, layer->shadow->x, layer->shadow->y),
                        blur_reach(layer->shadow->amount));
    return box;
}

// Records the figure on the list as usual, and then moves its commands into the layer.
static void record_content(const struct recorder *outer, const struct figure *figure,
                           struct layer *layer) {
    struct command_list *list = outer->list;
    struct draw_state state = { .transform = outer->state->transform,
                                .alpha = outer->state->alpha,
                                .smoothing = outer->state->smoothing };
    state.transform.e -= layer->box.left;
    state.transform.f -= layer->box.top;
    const size_t first = list->commands.count;
    record_figure(&(struct recorder){ list, outer->scratch, layer->box.right - layer->box.left,
                                      layer->box.bottom - layer->box.top, layer->box.left,
                                      layer->box.top, &state, outer->paint },
                  figure);
    layer->command_count = list->commands.count - first;
    layer->commands = arena_new(&list->arena, struct paint_command, layer->command_count);
    for (size_t i = 0; i < layer->command_count; i++)
        layer->commands[i] = list->commands.items[first + i];
    list->commands.count = first;
}

static struct layer *new_layer(struct arena *arena, const struct draw_state *state,
                               bool is_shadow) {
    struct layer *layer = arena_new(arena, struct layer, 1);
    layer->step_count = state->filter ? state->filter->count : 0;
    struct css_filter_step *steps = arena_new(arena, struct css_filter_step, layer->step_count + 1);
    for (int i = 0; i < layer->step_count; i++)
        steps[i] = bounded_step(state->filter->steps[i], MAX_FILTER_DEVIATION);
    layer->steps = steps;
    if (is_shadow) {

        steps[layer->step_count] = shadow_step(&state->shadow);
        layer->shadow = &steps[layer->step_count];
    }
    return layer;
}

static size_t area_of(struct box2 box) {
    return box2_is_empty(box) ? 0 : (size_t)((box.right - box.left) * (box.bottom - box.top));
}

static void record_layer(const struct recorder *recorder, const struct figure *figure,
                         bool is_shadow) {
    const struct draw_state *state = recorder->state;
    const struct pixel_box limit = recorder_limit(recorder);
    const bool is_unbounded = composite_is_unbounded(state->composite);
    struct command_list *list = recorder->list;
    struct layer *layer = new_layer(&list->arena, state, is_shadow);
    const struct box2 needed = needed_box(layer, box2_of_pixels(limit));
    const struct box2 content = box2_intersect(figure_bounds(figure, &state->transform), needed);
    if (pixel_box_is_empty(limit) || (box2_is_empty(content) && !is_unbounded))
        return;
    layer->needed = enclosing_pixels(needed);
    layer->box = enclosing_pixels(box2_is_empty(content) ? (struct box2){ 0, 0, 1, 1 } : content);
    const struct pixel_box box = is_unbounded ? limit : pixel_box_around(result_box(layer), limit);
    if (pixel_box_is_empty(box))
        return;
    if (!box2_is_empty(content))
        record_content(recorder, figure, layer);
    struct command_style *style = recorder_new_style(recorder);
    style->image = arena_new(&list->arena, struct image_shader, 1);
    struct paint_command *command = command_list_add(list, COMMAND_LAYER, box);
    command->color = UINT32_MAX;
    command->style = style;
    command->layer = layer;
    list->weight += 4 * area_of(box2_intersect(result_box(layer),
                                               box2_grow(box2_of_pixels(box), MAX_FILTER_MARGIN)));
    list->has_unprepared = true;
}

void record_with_effects(const struct recorder *recorder, const struct figure *figure) {
    const struct draw_state *state = recorder->state;
    // Under "copy" the figure's layer replaces every pixel of the shadow's.
    if (drop_shadow_is_visible(&state->shadow) && state->composite != COMPOSITE_COPY)
        record_layer(recorder, figure, true);
    if (draw_state_has_filter(state) || composite_is_unbounded(state->composite))
        record_layer(recorder, figure, false);
    else
        record_figure(recorder, figure);
}
