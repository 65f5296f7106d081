// Drawing calls that are kept for a vector file, and lists of them. A mark never changes. Marks and
// lists are counted, and belong to the thread that draws.
#pragma once

#include "raster/paint/surface.h"

// Why a part of a vector file is a picture. These are bits.
enum picture_cause {
    CAUSE_PIXEL_EDIT = 1 << 0,
    CAUSE_FILTER = 1 << 1,
    CAUSE_SHADOW = 1 << 2,
    CAUSE_BLENDING = 1 << 3,
    CAUSE_ERASING = 1 << 4,
    CAUSE_GRADIENT = 1 << 5,
    CAUSE_PATTERN = 1 << 6,
    CAUSE_TINT = 1 << 7,
    CAUSE_FEEDBACK = 1 << 8,
    CAUSE_DISTANCE = 1 << 9,
    CAUSE_OVERFLOW = 1 << 10,
};

// Marks are only ever added at its end, so whoever shares it can remember a count.
struct mark_list {
    int references;
    ARRAY(struct mark *) marks;
};

// What a canvas shows at one moment: the first `count` marks of a list.
struct vector_layer {
    struct mark_list *list;
    size_t count;
    int width, height;    // in pixels
    size_t weight, bytes; // of its marks together
    int depth;            // how deeply other layers are nested in it
    bool is_opaque;       // everywhere
    bool is_translucent;  // somewhere, so drawing it twice differs from drawing it once
};

enum mark_kind {
    MARK_SHAPE, // filled, or stroked if the figure has a pen
    MARK_CLEAR,
    MARK_IMAGE,
    MARK_LAYER, // an image whose figure has no bitmap
};

// What a mark is made from. It borrows all that it points to.
struct mark_desc {
    enum mark_kind kind;
    const struct draw_state *state;
    const struct paint *paint; // null for a clear, an image or a layer
    const struct figure *figure;
    const struct vector_layer *layer;
    bool is_opaque;  // an image's pixels are known to be
    unsigned causes; // why an image stands in for vectors, if it does
};

// It owns or retains all that it points to.
struct mark {
    int references;
    enum mark_kind kind;
    unsigned causes;
    bool is_opaque;     // it hides what lies under its figure
    struct box2 bounds; // of what it can change, in the canvas's pixels
    size_t weight;      // 1 for a simple shape; more for a long path or a layer
    size_t bytes;       // without its bitmap, clip or layer, which others may share
    struct draw_state state;
    struct paint paint;
    struct figure figure;
    const struct vector_layer *layer;
};

// Null if it would change nothing of a canvas of that size.
struct mark *mark_create(const struct mark_desc *desc, int width, int height);
struct mark *mark_retain(struct mark *mark);
void mark_release(struct mark *mark);
struct mark_desc mark_describe(const struct mark *mark);

// The upright box that it covers all of, whatever its opacity. Empty if it is of another shape.
struct box2 mark_covered_box(const struct mark *mark);
// The box in which nothing from before it shows. It may be empty.
struct box2 mark_hidden_box(const struct mark *mark);
// Whether it is an image or a layer whose tint changes more than its alpha.
bool mark_has_colored_tint(const struct mark *mark);
// Whether it only takes alpha away.
bool mark_is_eraser(const struct mark *mark);

struct mark_list *mark_list_retain(struct mark_list *list);
// Accepts null.
void mark_list_release(struct mark_list *list);

// With a list of its own. Release that when done.
struct vector_layer vector_layer_create(int width, int height);
// Takes over a reference to `mark`, which may be null. The layer must reach to its list's end.
void vector_layer_add(struct vector_layer *layer, struct mark *mark);
// Adds the marks that replace some pixels by a bitmap's.
void vector_layer_add_pixels(struct vector_layer *layer, struct bitmap *bitmap,
                             struct point2 corner, unsigned causes);
