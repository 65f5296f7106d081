#include "raster/vector/visibility.h"

#include <string.h>

#include "raster/paint/effects.h"
#include "raster/vector/hash_set.h"

enum { MAX_OCCLUDERS = 16 }; // every mark is tested against each

static const double MIN_TRANSMITTANCE = 1.0 / 512; // less cannot change an 8-bit level

// Digests

static uint64_t mix_numbers(uint64_t digest, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint64_t word;
        memcpy(&word, &numbers[i], sizeof word);
        digest = hash_mix(digest, word);
    }
    return digest;
}

#define MIX(digest, ...)                                                                           \
    mix_numbers(digest, (const double[]){ __VA_ARGS__ }, COUNT_OF(((double[]){ __VA_ARGS__ })))

static uint64_t mix_affine(uint64_t digest, const struct affine *m) {
    return MIX(digest, m->a, m->b, m->c, m->d, m->e, m->f);
}

static uint64_t mix_rect(uint64_t digest, struct rect2 rect) {
    return MIX(digest, rect.x, rect.y, rect.width, rect.height);
}

static uint64_t mix_path(uint64_t digest, const struct path2d *path) {
    array_each (verb, &path->verbs)
        digest = hash_mix(digest, *verb);
    array_each (point, &path->points)
        digest = MIX(digest, point->x, point->y);
    return digest;
}

static uint64_t mix_figure(uint64_t digest, const struct figure *figure) {
    const struct pen *pen = figure->pen;
    const struct point2 *ends = figure->line;
    digest = MIX(digest, figure->kind, figure->rule);
    if (pen)
        digest = mix_numbers(
            MIX(digest, pen->width, pen->cap, pen->join, pen->miter_limit, pen->dash_offset),
            pen->dashes, pen->dash_count);
    switch (figure->kind) {
    case FIGURE_RECT: return mix_rect(digest, figure->rect);
    case FIGURE_ELLIPSE: return mix_affine(digest, &figure->ellipse);
    case FIGURE_LINE: return MIX(digest, ends[0].x, ends[0].y, ends[1].x, ends[1].y);
    case FIGURE_IMAGE:
        return mix_rect(mix_rect(digest, figure->image.placement.source),
                        figure->image.placement.destination);
    default: return mix_path(digest, figure->path);
    }
}

// Marks with one digest cover the same area, whatever their paint. A layer of the same list covers
// at least what it did earlier.
static uint64_t digest_of_area(const struct mark *mark) {
    const struct clip_region *clip = mark->state.clip;
    uint64_t digest = hash_mix(0, mark->layer ? (uintptr_t)mark->layer->list : 0);
    if (clip && !clip_region_parent(clip)) // most programs make the same clip anew in each frame
        digest = mix_path(hash_mix(digest, clip_region_rule(clip)), clip_region_path(clip));
    else
        digest = hash_mix(digest, (uintptr_t)clip);
    return mix_figure(mix_affine(digest, &mark->state.transform), &mark->figure);
}

// The search

// What the marks that have been passed, from the last one backwards, hide.
struct occlusion {
    struct box2 boxes[MAX_OCCLUDERS]; // the first is the latest found, and the rest the largest
    struct hash_set areas;
    double transmittance; // of the backgrounds that fade the whole canvas
};

static double area_of(struct box2 box) {
    return (box.right - box.left) * (box.bottom - box.top);
}

static void add_occluder(struct occlusion *occlusion, struct box2 box) {
    if (box2_is_empty(box))
        return;
    struct box2 *smallest = &occlusion->boxes[1];
    for (int i = 2; i < MAX_OCCLUDERS; i++)
        if (area_of(occlusion->boxes[i]) < area_of(*smallest))
            smallest = &occlusion->boxes[i];
    if (area_of(box) > area_of(*smallest))
        *smallest = box;
    occlusion->boxes[0] = box;
}

static bool hides_its_area(const struct mark *mark) {
    if (!mark->layer || mark->is_opaque)
        return mark->is_opaque;
    const struct draw_state *state = &mark->state;
    return !mark->layer->is_translucent && state->alpha >= 1 &&
           state->composite == COMPOSITE_SOURCE_OVER && !draw_state_has_effects(state) &&
           !mark->figure.image.placement.tint;
}

static bool is_hidden(struct occlusion *occlusion, const struct mark *mark) {
    for (int i = 0; i < MAX_OCCLUDERS; i++)
        if (box2_contains(occlusion->boxes[i], mark->bounds))
            return true;
    return hides_its_area(mark) && !hash_set_add(&occlusion->areas, digest_of_area(mark));
}

// How much of all that came before it a translucent background hides; 0 for any other mark.
static double fade_of(const struct mark *mark, struct box2 whole) {
    const bool is_background = mark->kind == MARK_SHAPE && !mark->paint.gradient &&
                               !mark->paint.pattern &&
                               mark->state.composite == COMPOSITE_SOURCE_OVER &&
                               box2_contains(mark_covered_box(mark), whole);
    return is_background ? mark->paint.color.a * mark->state.alpha : 0;
}

// Viewers blend in 8 bits, in which translucent backgrounds alone never add up to an opaque one.
static struct mark *opaque_copy(const struct mark *background, const struct vector_layer *layer) {
    struct mark_desc desc = mark_describe(background);
    struct draw_state state = background->state;
    struct paint paint = background->paint;
    state.alpha = paint.color.a = 1;
    desc.state = &state;
    desc.paint = &paint;
    return mark_create(&desc, layer->width, layer->height);
}

struct vector_layer visible_marks(const struct vector_layer *layer) {
    const struct box2 whole = { 0, 0, layer->width, layer->height };
    struct occlusion occlusion = { .transmittance = 1 };
    ARRAY(struct mark *) kept = { 0 };
    for (size_t i = layer->count; i-- > 0 && occlusion.transmittance >= MIN_TRANSMITTANCE;) {
        struct mark *mark = layer->list->marks.items[i];
        if (is_hidden(&occlusion, mark))
            continue;
        add_occluder(&occlusion, mark_hidden_box(mark));
        occlusion.transmittance *= 1 - fade_of(mark, whole);
        array_push(&kept, occlusion.transmittance < MIN_TRANSMITTANCE ? opaque_copy(mark, layer)
                                                                      : mark_retain(mark));
    }
    struct vector_layer visible = vector_layer_create(layer->width, layer->height);
    while (kept.count > 0) {
        struct mark *mark = kept.items[--kept.count];
        if (visible.count == 0 && mark_is_eraser(mark))
            mark_release(mark);
        else
            vector_layer_add(&visible, mark);
    }
    array_free(&kept);
    hash_set_free(&occlusion.areas);
    return visible;
}
