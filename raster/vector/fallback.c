#include "raster/vector/fallback.h"

#include "raster/paint/effects.h"
#include "raster/vector/visibility.h"

enum {
    // Each wraps all that came before it in a mask or a clip, and viewers limit such nesting.
    MAX_ERASER_NESTING = 32,
    // Pictures of single marks may add up to so many canvases. One of them all is then smaller.
    MAX_PICTURE_COVERAGE = 16,
    // Cairo keeps coordinates in 24 bits and a fraction, and some viewers in less.
    MAX_COORDINATE = 1 << 20,
};

bool composite_is_blend_mode(enum composite composite) {
    return composite >= COMPOSITE_MULTIPLY;
}

// What one mark needs

// SVG's radial gradients have their focus inside their circle.
static bool is_portable_gradient(const struct gradient_shape *shape) {
    const double distance = point2_length(point2_subtract(shape->end, shape->start));
    if (shape->kind == GRADIENT_RADIAL)
        return distance < fabs(shape->end_radius - shape->start_radius);
    return shape->kind == GRADIENT_LINEAR && distance > 0;
}

// Solid lines and upright rectangles are cut to size when they are written.
static bool is_too_distant(const struct mark *mark) {
    const struct figure *figure = &mark->figure;
    if (figure->pen &&
        figure->pen->width * affine_max_scale(&mark->state.transform) > MAX_COORDINATE)
        return true;
    if ((figure->kind == FIGURE_LINE && figure->pen && !figure->pen->dash_count) ||
        (figure->kind == FIGURE_RECT && !figure->pen && affine_is_upright(&mark->state.transform)))
        return false;
    return !box2_contains(box2_grow((struct box2){ 0 }, MAX_COORDINATE),
                          figure_bounds(figure, &mark->state.transform));
}

// Why the mark's figure has to be a picture; 0 if it need not.
static unsigned figure_causes(const struct mark *mark) {
    const struct paint *paint = &mark->paint;
    if (mark->state.filter)
        return CAUSE_FILTER;
    if (paint->gradient && !is_portable_gradient(&paint->gradient->shape))
        return CAUSE_GRADIENT;
    if (paint->pattern && !(paint->pattern->repeats_x && paint->pattern->repeats_y))
        return CAUSE_PATTERN;
    if (mark->layer && mark_has_colored_tint(mark))
        return CAUSE_TINT;
    return is_too_distant(mark) ? CAUSE_DISTANCE : 0;
}

static unsigned own_causes(const struct mark *mark) {
    return figure_causes(mark) | (drop_shadow_is_visible(&mark->state.shadow) ? CAUSE_SHADOW : 0);
}

// Whether the even-odd rule fills the figure as its own rule does.
static bool is_simple_figure(const struct figure *figure) {
    return !figure->pen && (figure->kind != FIGURE_PATH || figure->rule == FILL_EVEN_ODD ||
                            figure->path->points.count <= 3);
}

// An SVG erases with a mask. Cairo cannot invert a PDF's masks, so there it takes a clip.
static bool is_portable_eraser(const struct mark *mark, enum document_kind kind) {
    if (own_causes(mark) || mark->figure.kind == FIGURE_IMAGE || mark->paint.gradient ||
        mark->paint.pattern)
        return false;
    const bool is_complete =
        mark->kind == MARK_CLEAR || paint_is_opaque(&mark->paint, mark->state.alpha);
    return kind == DOCUMENT_SVG ||
           (is_complete && !mark->state.clip && is_simple_figure(&mark->figure));
}

// What the layer needs

struct policy {
    enum document_kind kind;
    bool keeps_erasers, keeps_own_pictures;
};

static struct policy choose_policy(const struct vector_layer *layer, enum document_kind kind) {
    struct mark *const *marks = layer->list->marks.items;
    size_t nesting = 0;
    double picture_area = 0;
    for (size_t i = 0; i < layer->count; i++) {
        const struct rect2 bounds = rect2_of_box(marks[i]->bounds);
        const bool shares_mask = kind == DOCUMENT_SVG && i > 0 && mark_is_eraser(marks[i - 1]);
        nesting += mark_is_eraser(marks[i]) && !shares_mask;
        picture_area += own_causes(marks[i]) ? bounds.width * bounds.height : 0;
    }
    return (struct policy){ kind, nesting <= MAX_ERASER_NESTING,
                            picture_area <=
                                (double)MAX_PICTURE_COVERAGE * layer->width * layer->height };
}

// Why the mark has to be merged with what lies under it; 0 if it need not.
static unsigned merging_causes(const struct mark *mark, const struct policy *policy) {
    const enum composite composite = mark->state.composite;
    if (mark_is_eraser(mark))
        return policy->keeps_erasers && is_portable_eraser(mark, policy->kind) ? 0 : CAUSE_ERASING;
    if (composite != COMPOSITE_SOURCE_OVER && !composite_is_blend_mode(composite))
        return CAUSE_BLENDING;
    return policy->keeps_own_pictures ? 0 : own_causes(mark);
}

static struct pixel_box pixels_around(struct box2 box, const struct vector_layer *layer) {
    return pixel_box_around(box, (struct pixel_box){ 0, 0, layer->width, layer->height });
}

// One picture replaces the area of all the marks that need merging, as it is after the last one.
static struct vector_layer merge_marks(struct replayer *replayer, const struct vector_layer *layer,
                                       const struct policy *policy) {
    struct mark *const *marks = layer->list->marks.items;
    struct vector_layer under = *layer;
    struct box2 area = { INFINITY, INFINITY, -INFINITY, -INFINITY };
    unsigned causes = 0;
    for (size_t i = 0; i < layer->count; i++) {
        const unsigned needs = merging_causes(marks[i], policy);
        if (needs) {
            causes |= needs;
            area = box2_union(area, marks[i]->bounds);
            under.count = i + 1;
        }
    }
    struct vector_layer merged = vector_layer_create(layer->width, layer->height);
    for (size_t i = 0; i < layer->count; i++) {
        if (!merging_causes(marks[i], policy)) {
            vector_layer_add(&merged, mark_retain(marks[i]));
        } else if (i + 1 == under.count) {
            const struct pixel_box box = pixels_around(area, layer);
            struct bitmap *picture = replay_layer(replayer, &under, box);
            vector_layer_add_pixels(&merged, picture, (struct point2){ box.left, box.top }, causes);
            bitmap_release(picture);
        }
    }
    return merged;
}

// The picture keeps the mark's clip and blend mode.
static void add_picture(struct vector_layer *layer, struct replayer *replayer,
                        const struct mark *mark, enum mark_part part, unsigned causes) {
    const struct pixel_box box = pixels_around(mark->bounds, layer);
    const struct rect2 place = rect2_of_box(box2_of_pixels(box));
    const struct figure figure = {
        FIGURE_IMAGE, .image = { replay_mark(replayer, mark, part, box),
                                 { { 0, 0, place.width, place.height }, place, NULL } }
    };
    struct draw_state state = DRAW_STATE_DEFAULT;
    state.clip = mark->state.clip;
    state.composite = mark->state.composite;
    const struct mark_desc desc = { MARK_IMAGE, &state, .figure = &figure, .causes = causes };
    vector_layer_add(layer, mark_create(&desc, layer->width, layer->height));
    bitmap_release(figure.image.bitmap);
}

// A shadow becomes a picture of its own, so the shape over it can stay a vector.
static void add_portable(struct vector_layer *layer, struct replayer *replayer, struct mark *mark) {
    const bool has_shadow = drop_shadow_is_visible(&mark->state.shadow);
    if (has_shadow)
        add_picture(layer, replayer, mark, PART_SHADOW, CAUSE_SHADOW);
    if (figure_causes(mark)) {
        add_picture(layer, replayer, mark, PART_FIGURE, figure_causes(mark));
    } else if (has_shadow) {
        struct mark_desc desc = mark_describe(mark);
        struct draw_state state = mark->state;
        state.shadow = (struct drop_shadow){ 0 };
        desc.state = &state;
        vector_layer_add(layer, mark_create(&desc, layer->width, layer->height));
    } else {
        vector_layer_add(layer, mark_retain(mark));
    }
}

struct vector_layer fallback_apply(struct replayer *replayer, const struct vector_layer *layer,
                                   enum document_kind kind) {
    const struct vector_layer visible = visible_marks(layer);
    const struct policy policy = choose_policy(&visible, kind);
    const struct vector_layer merged = merge_marks(replayer, &visible, &policy);
    const struct vector_layer uncovered = visible_marks(&merged);
    struct vector_layer portable = vector_layer_create(layer->width, layer->height);
    array_each (mark, &uncovered.list->marks)
        add_portable(&portable, replayer, *mark);
    mark_list_release(uncovered.list);
    mark_list_release(merged.list);
    mark_list_release(visible.list);
    return portable;
}
