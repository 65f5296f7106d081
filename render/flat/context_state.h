// A 2D context's fields: its state, the saved states and the current path.
#pragma once

#include "raster/paint/surface.h"
#include "render/core/target.h"
#include "render/flat/paint_object.h"

// A shape that has been drawn without building its path, which few programs then ask for.
struct pending_outline {
    enum { OUTLINE_NONE, OUTLINE_RECT, OUTLINE_ELLIPSE, OUTLINE_LINE } kind;
    struct point2 first, second; // a corner and the size, the centre and the radii, or the ends
};

struct context2d {
    struct resource resource; // set up by whatever embeds the context
    struct target *target;
    struct context2d_state state;
    ARRAY(struct context2d_state) stack;

    struct path2d path;
    struct affine path_transform;   // from the space that `path` is in to device space
    struct pending_outline outline; // stands for all of `path`, which is then empty
    struct path2d discarded;        // takes what is added while the transform has no inverse
};

// The rest of the context must be zeroed.
void context2d_init(struct context2d *context, struct target *target);
void context2d_free(struct context2d *context);
void context2d_mark(const struct context2d *context);
// Copies the state and the saved states, but not the path.
void context2d_assign(struct context2d *context, const struct context2d *source);

// Drops the saved states, and keeps the current one.
void context2d_forget_saved(struct context2d *context);
// Takes over a reference to `clip`, which may be null.
void context2d_set_clip(struct context2d *context, struct clip_region *clip);

// Makes a shape the current path, under the current transform.
static inline void context2d_set_outline(struct context2d *context,
                                         struct pending_outline outline) {
    context2d_begin_path(context);
    context->outline = outline;
}

// Call it before each drawing. In a skipped frame it notes what is missing, and returns false.
static inline bool context2d_begin_drawing(struct context2d *context) {
    struct target *target = context->target;
    if (target->renderer->is_skipping) {
        target_miss(target, target->renderer->frame);
        return false;
    }
    target_invalidate(target);
    return true;
}

// A fill or stroke style as the rasteriser takes it, for drawing now.
static inline struct paint context2d_use_paint(struct context2d *context,
                                               const struct context2d_paint *paint) {
    const struct paint_object *object = paint->object;
    if (!object)
        return (struct paint){ .color = paint->color };
    target_miss(context->target, object->oldest_missing_frame);
    return (struct paint){ .gradient = object->gradient,
                           .pattern = object->gradient ? NULL : &object->pattern };
}
