#include "raster/vector/replay.h"

#include "raster/paint/effects.h"

static void forget(struct cached_layer *cached) {
    mark_list_release(cached->list);
    bitmap_release(cached->bitmap);
}

void replayer_free(struct replayer *replayer) {
    for (int i = 0; i < MAX_CACHED_LAYERS; i++)
        forget(&replayer->layers[i]);
}

// Destroys the surface.
static struct bitmap *finish(struct surface *surface) {
    struct bitmap *bitmap = surface_snapshot(surface);
    surface_destroy(surface);
    return bitmap;
}

static void draw_mark(struct replayer *replayer, struct surface *surface, const struct mark *mark,
                      const struct draw_state *state);

// The bitmap is borrowed from the cache.
static struct bitmap *bitmap_of_layer(struct replayer *replayer, const struct vector_layer *layer) {
    for (int i = 0; i < MAX_CACHED_LAYERS; i++)
        if (replayer->layers[i].list == layer->list && replayer->layers[i].count == layer->count)
            return replayer->layers[i].bitmap;
    struct surface *surface = surface_create(replayer->pool, layer->width, layer->height);
    for (size_t i = 0; i < layer->count; i++) {
        const struct mark *mark = layer->list->marks.items[i];
        draw_mark(replayer, surface, mark, &mark->state);
    }
    struct cached_layer *cached = &replayer->layers[replayer->cached_count++ % MAX_CACHED_LAYERS];
    forget(cached);
    *cached = (struct cached_layer){ mark_list_retain(layer->list), layer->count, finish(surface) };
    return cached->bitmap;
}

static void draw_mark(struct replayer *replayer, struct surface *surface, const struct mark *mark,
                      const struct draw_state *state) {
    struct figure figure = mark->figure;
    if (mark->layer)
        figure.image.bitmap = bitmap_of_layer(replayer, mark->layer);
    if (mark->kind == MARK_CLEAR)
        surface_clear_rect(surface, state, figure.rect);
    else
        surface_draw_figure(surface, state, &mark->paint, &figure);
}

struct bitmap *replay_layer(struct replayer *replayer, const struct vector_layer *layer,
                            struct pixel_box box) {
    const ptrdiff_t stride = (ptrdiff_t)layer->width * 4;
    const uint8_t *pixels = bitmap_pixels(bitmap_of_layer(replayer, layer));
    return bitmap_create(BITMAP_RGBA, box.right - box.left, box.bottom - box.top,
                         pixels + box.top * stride + (ptrdiff_t)box.left * 4, stride);
}

struct bitmap *replay_mark(struct replayer *replayer, const struct mark *mark, enum mark_part part,
                           struct pixel_box box) {
    struct draw_state state = mark->state;
    state.clip = NULL;
    state.composite = COMPOSITE_SOURCE_OVER;
    state.transform.e -= box.left;
    state.transform.f -= box.top;
    if (part == PART_SHADOW) {
        // The figure moves out of the picture to the left, and its shadow stays where it was.
        const struct box2 reach =
            effects_bounds(&state, figure_bounds(&mark->figure, &state.transform));
        const double shift = ceil(greater(reach.right, 0) + fabs(state.shadow.x)) + 1;
        state.transform.e -= shift;
        state.shadow.x += shift;
    } else {
        state.shadow = (struct drop_shadow){ 0 };
    }
    struct surface *surface =
        surface_create(replayer->pool, box.right - box.left, box.bottom - box.top);
    draw_mark(replayer, surface, mark, &state);
    return finish(surface);
}
