#include "raster/paint/surface.h"

#include <string.h>

#include "raster/base/limits.h"
#include "raster/paint/clip_private.h"
#include "raster/paint/effects.h"

enum {
    // One is recorded while the pool works through the others. The caller waits if it gets further
    // ahead, which with the next limit bounds the memory.
    LIST_COUNT = 3,
    MAX_LIST_BYTES = 16 * MEGABYTE, // besides room to hold two pictures of the surface's size
    // Old snapshots are reused once their holders let go, since fresh memory is slow to touch.
    MAX_SPARES = 4,
    MAX_SPARE_BYTES = 40 * MEGABYTE, // each; a frame of 4K video
};

struct surface {
    int width, height;
    struct command_list lists[LIST_COUNT];
    struct command_list *list; // the one being recorded
    size_t max_list_bytes;
    struct bitmap *picture; // what the recorded commands are drawn over; null if transparent
    struct bitmap *spares[MAX_SPARES];
    struct path2d scratch;
    struct surface_observer *observer;
    enum surface_audience audience;
};

static const struct paint TRANSPARENT = { 0 };

struct surface *surface_create(struct paint_pool *pool, int width, int height) {
    struct surface *surface = memory_zeroed(1, sizeof *surface);
    surface->width = width;
    surface->height = height;
    for (int i = 0; i < LIST_COUNT; i++)
        command_list_init(&surface->lists[i], pool, width, height);
    surface->list = surface->lists;
    surface->max_list_bytes =
        MAX_LIST_BYTES + 2 * (size_t)lesser(4.0 * width * height, MAX_SPARE_BYTES);
    return surface;
}

void surface_destroy(struct surface *surface) {
    if (!surface)
        return;
    if (surface->observer && surface->observer->destroy)
        surface->observer->destroy(surface->observer);
    for (int i = 0; i < LIST_COUNT; i++) {
        command_list_wait(&surface->lists[i]);
        command_list_free(&surface->lists[i]);
    }
    for (int i = 0; i < MAX_SPARES; i++)
        bitmap_release(surface->spares[i]);
    bitmap_release(surface->picture);
    path2d_free(&surface->scratch);
    free(surface);
}

int surface_width(const struct surface *surface) {
    return surface->width;
}

int surface_height(const struct surface *surface) {
    return surface->height;
}

void surface_observe(struct surface *surface, struct surface_observer *observer) {
    surface->observer = observer;
}

struct surface_observer *surface_observer(const struct surface *surface) {
    return surface->observer;
}

void surface_set_audience(struct surface *surface, enum surface_audience audience) {
    surface->audience = audience;
}

// Pictures

// A bitmap of the surface's size that nothing else refers to. A job may still be writing it.
static struct bitmap *take_spare(struct surface *surface) {
    for (int i = 0; i < MAX_SPARES; i++) {
        struct bitmap *spare = surface->spares[i];
        if (spare && !bitmap_is_shared(spare)) {
            surface->spares[i] = NULL;
            return spare;
        }
    }
    return bitmap_allocate(4, surface->width, surface->height);
}

// The newest comes first, as it is the likeliest to be in cache.
static void replace_picture(struct surface *surface, struct bitmap *picture) {
    struct bitmap *old = surface->picture;
    surface->picture = picture;
    for (int i = 0; i < MAX_SPARES && old && bitmap_bytes(old) <= MAX_SPARE_BYTES; i++) {
        struct bitmap *older = surface->spares[i];
        surface->spares[i] = old;
        old = older;
    }
    bitmap_release(old);
}

// Hands what is recorded to the pool. Afterwards there is a picture.
static void submit(struct surface *surface) {
    struct command_list *list = surface->list;
    struct bitmap *picture = surface->picture;
    if (picture && list->commands.count == 0)
        return;
    struct bitmap *target = picture && !bitmap_is_shared(picture) ? picture : take_spare(surface);
    command_list_submit(list, target, picture);
    if (target != picture)
        replace_picture(surface, target);
    surface->list = &surface->lists[(list - surface->lists + 1) % LIST_COUNT];
    command_list_wait(surface->list);
}

struct bitmap *surface_snapshot(struct surface *surface) {
    submit(surface);
    return bitmap_retain(surface->picture);
}

void surface_read_pixels(struct surface *surface, int x, int y, int width, int height,
                         uint8_t *pixels) {
    submit(surface);
    bitmap_read(surface->picture, x, y, width, height, pixels);
}

// Covering

static void tell(const struct surface *surface, const struct drawing *drawing) {
    if (surface->observer && surface->audience != AUDIENCE_PIXELS)
        surface->observer->observe(surface->observer, drawing);
}

void surface_discard(struct surface *surface) {
    tell(surface, &(struct drawing){ .kind = DRAWING_COVER });
    command_list_clear(surface->list);
    replace_picture(surface, NULL);
}

static struct box2 whole_box(const struct surface *surface) {
    return (struct box2){ 0, 0, surface->width, surface->height };
}

static bool is_unclipped(const struct surface *surface, const struct clip_region *clip) {
    return !clip || (clip->is_box && box2_contains(box2_of_pixels(clip->box), whole_box(surface)));
}

static bool rect_covers(const struct surface *surface, const struct affine *transform,
                        struct rect2 rect) {
    const struct figure figure = { .kind = FIGURE_RECT, .rect = rect };
    struct affine inverse;
    if (!box2_contains(figure_bounds(&figure, transform), whole_box(surface)) ||
        !affine_invert(&inverse, transform))
        return false;
    return affine_is_upright(transform) ||
           box2_contains(box2_of_rect(rect), affine_apply_box(&inverse, whole_box(surface)));
}

static bool figure_covers(const struct surface *surface, const struct draw_state *state,
                          const struct paint *paint, const struct figure *figure) {
    if (!is_unclipped(surface, state->clip))
        return false;
    if (state->composite == COMPOSITE_COPY)
        return true;
    if (state->composite != COMPOSITE_SOURCE_OVER || draw_state_has_filter(state) || figure->pen)
        return false;
    if (figure->kind == FIGURE_RECT)
        return paint_is_opaque(paint, state->alpha) &&
               rect_covers(surface, &state->transform, figure->rect);
    struct box2 bounds;
    return figure->kind == FIGURE_IMAGE && figure->image.bitmap->is_opaque && state->alpha >= 1 &&
           !figure->image.placement.tint &&
           image_pixel_bounds(figure, &state->transform, &bounds) &&
           box2_contains(bounds, whole_box(surface));
}

static inline bool can_draw_under(const struct affine *transform) {
    const double determinant = affine_determinant(transform);
    return determinant != 0 && isfinite(determinant + transform->e + transform->f);
}

bool surface_would_cover(const struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct rect2 rect) {
    if (!rect2_is_finite(rect) || !can_draw_under(&state->transform))
        return false;
    if (!paint)
        return is_unclipped(surface, state->clip) && rect_covers(surface, &state->transform, rect);
    return figure_covers(surface, state, paint, &(struct figure){ FIGURE_RECT, .rect = rect });
}

// Drawing

static inline void record(struct surface *surface, const struct draw_state *state,
                          const struct paint *paint, const struct figure *figure,
                          bool has_effects) {
    const struct recorder recorder = {
        surface->list, &surface->scratch, surface->width, surface->height, 0, 0, state, paint
    };
    if (has_effects)
        record_with_effects(&recorder, figure);
    else
        record_figure(&recorder, figure);
}

static inline void submit_if_full(struct surface *surface) {
    if (command_list_bytes(surface->list) <= surface->max_list_bytes)
        return;
    // Calls that drew nothing can have left memory in a list with no commands.
    if (surface->list->commands.count == 0)
        command_list_clear(surface->list);
    else
        submit(surface);
}

// Spares the list the clearing of each band, if its first command sets every pixel anyway.
static void note_cover(struct command_list *list) {
    const struct paint_command *first = list->commands.items;
    list->is_cover = list->commands.count == 1 && first->kind == COMMAND_BOX && !first->style &&
                     pixel_alpha(first->color) == 255 && first->box.left == 0 &&
                     first->box.top == 0 && first->box.right == list->width &&
                     first->box.bottom == list->height;
}

void surface_draw_figure(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct figure *figure) {
    const struct pen *pen = figure->pen;
    if (!can_draw_under(&state->transform) || (pen && !(pen->width > 0 && isfinite(pen->width))))
        return;
    const bool is_plain_operation = state->composite == COMPOSITE_SOURCE_OVER;
    const bool may_cover = figure->kind == FIGURE_RECT || figure->kind == FIGURE_IMAGE;
    const bool covers = (may_cover || !is_plain_operation) &&
                        surface->audience != AUDIENCE_OBSERVER &&
                        figure_covers(surface, state, paint, figure);
    if (covers)
        surface_discard(surface);
    if (surface->observer)
        tell(surface, &(struct drawing){ DRAWING_FIGURE, state, paint, figure });
    if (surface->audience == AUDIENCE_OBSERVER)
        return;
    record(surface, state, paint, figure, !is_plain_operation || draw_state_has_effects(state));
    if (covers)
        note_cover(surface->list);
    submit_if_full(surface);
}

void surface_fill_path(struct surface *surface, const struct draw_state *state,
                       const struct paint *paint, const struct path2d *path, enum fill_rule rule) {
    const struct figure figure = figure_of_path(path, rule, NULL);
    if (path->verbs.count > 0)
        surface_draw_figure(surface, state, paint, &figure);
}

void surface_stroke_path(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct path2d *path,
                         const struct pen *pen) {
    const struct figure figure = figure_of_path(path, FILL_NONZERO, pen);
    if (path->verbs.count > 0)
        surface_draw_figure(surface, state, paint, &figure);
}

// A null pen fills.
static void draw_rect(struct surface *surface, const struct draw_state *state,
                      const struct paint *paint, struct rect2 rect, const struct pen *pen) {
    if (rect2_is_finite(rect) && (rect.width != 0 || rect.height != 0))
        surface_draw_figure(surface, state, paint,
                            &(struct figure){ FIGURE_RECT, .pen = pen, .rect = rect });
}

void surface_fill_rect(struct surface *surface, const struct draw_state *state,
                       const struct paint *paint, struct rect2 rect) {
    draw_rect(surface, state, paint, rect, NULL);
}

void surface_stroke_rect(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct rect2 rect, const struct pen *pen) {
    draw_rect(surface, state, paint, rect, pen);
}

// A null pen fills.
static void draw_ellipse(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct point2 center, struct point2 radii,
                         const struct pen *pen) {
    if (point2_is_finite(center) && point2_is_finite(radii))
        surface_draw_figure(surface, state, paint,
                            &(struct figure){ FIGURE_ELLIPSE, .pen = pen,
                                              .ellipse = { fabs(radii.x), 0, 0, fabs(radii.y),
                                                           center.x, center.y } });
}

void surface_fill_ellipse(struct surface *surface, const struct draw_state *state,
                          const struct paint *paint, struct point2 center, struct point2 radii) {
    draw_ellipse(surface, state, paint, center, radii, NULL);
}

void surface_stroke_ellipse(struct surface *surface, const struct draw_state *state,
                            const struct paint *paint, struct point2 center, struct point2 radii,
                            const struct pen *pen) {
    draw_ellipse(surface, state, paint, center, radii, pen);
}

void surface_draw_point(struct surface *surface, const struct draw_state *state,
                        const struct paint *paint, struct point2 center, double radius) {
    if (point2_is_finite(center) && isfinite(radius))
        surface_draw_figure(surface, state, paint,
                            &(struct figure){ FIGURE_ELLIPSE, .is_point = true,
                                              .ellipse = { fabs(radius), 0, 0, fabs(radius),
                                                           center.x, center.y } });
}

void surface_stroke_line(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct point2 from, struct point2 to,
                         const struct pen *pen) {
    if (point2_is_finite(from) && point2_is_finite(to))
        surface_draw_figure(surface, state, paint,
                            &(struct figure){ FIGURE_LINE, .pen = pen, .line = { from, to } });
}

void surface_clear_rect(struct surface *surface, const struct draw_state *state,
                        struct rect2 rect) {
    if (surface_would_cover(surface, state, NULL, rect)) {
        surface_discard(surface);
        return;
    }
    if (!rect2_is_finite(rect) || !can_draw_under(&state->transform))
        return;
    struct figure figure = { FIGURE_RECT, .rect = rect };
    struct draw_state clearing = {
        .transform = state->transform, .alpha = 1, .composite = COMPOSITE_COPY, .clip = state->clip
    };
    if (affine_is_upright(&state->transform)) {
        // The browser clears whole pixels.
        figure.rect = rect2_of_box(box2_round(
            box2_intersect(figure_bounds(&figure, &state->transform), whole_box(surface))));
        clearing.transform = AFFINE_IDENTITY;
        if (!(figure.rect.width > 0 && figure.rect.height > 0))
            return;
    }
    tell(surface, &(struct drawing){ DRAWING_CLEAR, &clearing, .figure = &figure });
    record(surface, &clearing, &TRANSPARENT, &figure, false);
    submit_if_full(surface);
}

void surface_draw_image(struct surface *surface, const struct draw_state *state,
                        struct bitmap *bitmap, const struct bitmap_placement *placement) {
    struct figure figure;
    if (figure_of_image(&figure, bitmap, placement))
        surface_draw_figure(surface, state, &TRANSPARENT, &figure);
}

void surface_draw_glyphs(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct glyph_bitmap *glyphs,
                         size_t count) {
    if (count > 0)
        surface_draw_figure(surface, state, paint,
                            &(struct figure){ FIGURE_GLYPHS, .glyphs = { glyphs, count } });
}

void surface_write_pixels(struct surface *surface, int x, int y, int width, int height,
                          const uint8_t *pixels, size_t stride) {
    const struct pixel_box box =
        pixel_box_around((struct box2){ x, y, (double)x + width, (double)y + height },
                         (struct pixel_box){ 0, 0, surface->width, surface->height });
    if (pixel_box_is_empty(box))
        return;
    const int columns = box.right - box.left, rows = box.bottom - box.top;
    const bool covers = columns == surface->width && rows == surface->height;
    if (covers)
        surface_discard(surface);
    struct bitmap *bitmap = covers ? take_spare(surface) : bitmap_allocate(4, columns, rows);
    bitmap_pixels(bitmap);
    bitmap_begin_write(bitmap);
    for (int row = 0; row < rows; row++)
        pixels_premultiply(bitmap->pixels + (size_t)row * (size_t)columns * 4,
                           pixels + (size_t)(box.top - y + row) * stride +
                               (size_t)(box.left - x) * 4,
                           (size_t)columns);
    bitmap_end_write(bitmap);
    const struct figure figure = {
        FIGURE_IMAGE,
        .image = { bitmap, { { 0, 0, columns, rows }, { box.left, box.top, columns, rows }, NULL } }
    };
    struct draw_state state = DRAW_STATE_DEFAULT;
    state.composite = COMPOSITE_COPY;
    tell(surface, &(struct drawing){ DRAWING_PIXELS, &state, .figure = &figure });
    if (covers) {
        replace_picture(surface, bitmap);
        return;
    }
    record(surface, &state, &TRANSPARENT, &figure, false);
    bitmap_release(bitmap);
    submit_if_full(surface);
}
