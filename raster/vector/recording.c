#include "raster/vector/recording.h"

#include "raster/base/limits.h"
#include "raster/vector/hash_set.h"
#include "raster/vector/visibility.h"

enum {

    MAX_LAYER_DEPTH = 4, // deeper layers come from canvases that are drawn onto each other in turn
};

static const double FIRST_REVIEW = 1.0 / 16; // of the limits

struct recording {
    struct surface_observer observer;
    struct surface *surface;
    struct vector_layer layer;
    struct image_origin origin;
    bool has_overflowed;

    struct hash_set shared; // the bitmaps, clips and lists that `layer.bytes` counts
    size_t largest_bitmap_bytes;
    double next_review; // the load at which hidden marks are next dropped
};

static void start_over(struct recording *recording) {
    mark_list_release(recording->layer.list);
    hash_set_free(&recording->shared);
    recording->layer =
        vector_layer_create(surface_width(recording->surface), surface_height(recording->surface));
    recording->has_overflowed = false;
    recording->largest_bitmap_bytes = 0;
    recording->next_review = FIRST_REVIEW;
}

// Memory

static void count_bitmap(struct recording *recording, struct bitmap *bitmap) {
    if (!hash_set_add(&recording->shared, (uintptr_t)bitmap))
        return;
    const size_t bytes = (size_t)bitmap_width(bitmap) * (size_t)bitmap_height(bitmap) * 4;
    recording->layer.bytes += bytes;
    if (bytes > recording->largest_bitmap_bytes)
        recording->largest_bitmap_bytes = bytes;
}

static void count_shared(struct recording *recording, const struct mark *mark) {
    if (mark->kind == MARK_IMAGE)
        count_bitmap(recording, mark->figure.image.bitmap);
    if (mark->paint.pattern)
        count_bitmap(recording, mark->paint.pattern->bitmap);
    if (mark->state.clip && hash_set_add(&recording->shared, (uintptr_t)mark->state.clip))
        recording->layer.bytes += clip_region_bytes(mark->state.clip);
    if (mark->layer && hash_set_add(&recording->shared, (uintptr_t)mark->layer->list))
        recording->layer.bytes += mark->layer->bytes;
}

static void count_shared_from(struct recording *recording, size_t first) {
    for (size_t i = first; i < recording->layer.count; i++)
        count_shared(recording, recording->layer.list->marks.items[i]);
}

// How much of the limits is used; they are passed above 1.
static double load_of(const struct recording *recording) {
    const struct vector_layer *layer = &recording->layer;
    return greater((double)layer->weight / MAX_RECORDED_MARKS,
                   (double)(layer->bytes - recording->largest_bitmap_bytes) / MEGABYTE /
                       MAX_RECORDED_MEGABYTES);
}

// Afterwards nothing else refers to the recording's list.
static void drop_hidden_marks(struct recording *recording) {
    const struct vector_layer visible = visible_marks(&recording->layer);
    start_over(recording);
    mark_list_release(recording->layer.list);
    recording->layer = visible;
    count_shared_from(recording, 0);
    // The steps grow with the load, so that each mark is looked at only a few times.
    const double load = load_of(recording);
    recording->next_review = load + confined(load, FIRST_REVIEW, 4 * FIRST_REVIEW);
    if (load > 1) {
        start_over(recording);
        recording->has_overflowed = true;
    }
}

// Observing

static void add_mark(struct recording *recording, const struct mark_desc *desc) {
    const int width = recording->layer.width, height = recording->layer.height;
    struct mark *mark = mark_create(desc, width, height);
    if (!mark)
        return;
    if (box2_contains(mark_hidden_box(mark), (struct box2){ 0, 0, width, height }))
        start_over(recording);
    // A list that another refers to could end up holding itself, and would never be freed.
    if (mark->layer && recording->layer.list->references > 1)
        drop_hidden_marks(recording);
    if (recording->has_overflowed) {
        mark_release(mark);
        return;
    }
    vector_layer_add(&recording->layer, mark);
    count_shared(recording, mark);
}

// Pixels that are enlarged without smoothing are meant to show as squares.
static bool shows_pixels(const struct drawing *drawing) {
    const struct bitmap_placement *placement = &drawing->figure->image.placement;
    const double zoom = affine_max_scale(&drawing->state->transform) *
                        placement->destination.width / placement->source.width;
    return drawing->state->smoothing == SMOOTHING_OFF && zoom >= 2;
}

static void add_image(struct recording *recording, const struct drawing *drawing) {
    const struct recording *canvas = recording->origin.canvas;
    struct mark_desc desc = { MARK_IMAGE, drawing->state, .figure = drawing->figure,
                              .is_opaque = bitmap_is_known_opaque(drawing->figure->image.bitmap),
                              .causes = recording->origin.causes };
    if (canvas) {
        desc.is_opaque = canvas->layer.is_opaque;
        if (canvas->has_overflowed) {
            desc.causes = CAUSE_OVERFLOW;
        } else if (canvas->layer.depth >= MAX_LAYER_DEPTH) {
            desc.causes = CAUSE_FEEDBACK;
        } else if (!shows_pixels(drawing)) {
            desc.kind = MARK_LAYER;
            desc.layer = &canvas->layer;
        }
    }
    add_mark(recording, &desc);
}

static void add_pixels(struct recording *recording, const struct figure *figure) {
    const struct rect2 place = figure->image.placement.destination;
    const size_t first = recording->layer.count;
    vector_layer_add_pixels(&recording->layer, figure->image.bitmap,
                            (struct point2){ place.x, place.y }, CAUSE_PIXEL_EDIT);
    count_shared_from(recording, first);
}

static void observe(struct surface_observer *self, const struct drawing *drawing) {
    struct recording *recording = (struct recording *)self;
    const struct figure *figure = drawing->figure;
    if (drawing->kind == DRAWING_COVER) {
        start_over(recording);
    } else if (drawing->kind == DRAWING_FIGURE && figure->kind == FIGURE_IMAGE) {
        add_image(recording, drawing);
    } else if (recording->has_overflowed) {
        return;
    } else if (drawing->kind == DRAWING_PIXELS) {
        add_pixels(recording, figure);
    } else {
        const enum mark_kind kind = drawing->kind == DRAWING_CLEAR ? MARK_CLEAR

                                                                   : MARK_SHAPE;
        add_mark(recording,
                 &(struct mark_desc){ kind, drawing->state, drawing->paint, .figure = figure });
    }
    if (load_of(recording) > recording->next_review)
        drop_hidden_marks(recording);
}

static void destroy(struct surface_observer *self) {
    struct recording *recording = (struct recording *)self;
    mark_list_release(recording->layer.list);
    hash_set_free(&recording->shared);
    free(recording);
}

void recording_start(struct surface *surface) {
    struct recording *recording = memory_zeroed(1, sizeof *recording);
    *recording = (struct recording){ .observer = { observe, destroy }, .surface = surface };
    start_over(recording);
    surface_observe(surface, &recording->observer);
}

struct recording *recording_of(const struct surface *surface) {
    struct surface_observer *observer = surface ? surface_observer(surface) : NULL;
    return observer && observer->observe == observe ? (struct recording *)observer : NULL;
}

struct vector_layer recording_layer(struct recording *recording) {
    struct vector_layer layer = recording->layer;
    if (!recording->has_overflowed) {
        mark_list_retain(layer.list);
        return layer;
    }
    struct bitmap *pixels = surface_snapshot(recording->surface);
    layer = vector_layer_create(layer.width, layer.height);
    vector_layer_add_pixels(&layer, pixels, (struct point2){ 0, 0 }, CAUSE_OVERFLOW);
    bitmap_release(pixels);
    return layer;
}

void recording_set_image_origin(struct recording *recording, struct image_origin origin) {
    if (recording)
        recording->origin = origin;
}
