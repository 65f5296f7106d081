// The stack of saved states, and all that uses it: push(), framebuffers and clips.
#include "render/canvas/state.h"

#include <string.h>

#include "raster/base/limits.h"

bool canvas_push(struct canvas *canvas, struct error *error) {
    if (canvas->stack.count == MAX_PUSH_DEPTH)
        return fail(error, ERROR_LIMIT, "push() is nested over %d deep; is a pop() missing?",
                    MAX_PUSH_DEPTH);
    array_push(&canvas->stack, canvas->state);
    canvas->state.followed = NULL;
    canvas->state.followed_owner = NULL;
    if (canvas->backend->push)
        canvas->backend->push(canvas);
    return true;
}

// Keeps only the lights that the remaining states refer to.
static void drop_oldest_lights(struct canvas *canvas) {
    const size_t dropped = canvas->stack.items[0].lights;
    canvas->lights.count -= dropped;
    memmove(canvas->lights.items, canvas->lights.items + dropped,
            canvas->lights.count * sizeof *canvas->lights.items);
    canvas->state.lights -= dropped;
    array_each (state, &canvas->stack)
        state->lights -= dropped;
}

void canvas_trim_stack(struct canvas *canvas) {
    enum { ROOM = 16, DROPPED = MAX_PUSH_DEPTH / 2 }; // drawing an image pushes too
    if (canvas->stack.count < MAX_PUSH_DEPTH - ROOM)
        return;
    for (size_t i = 0; i < DROPPED; i++)
        if (canvas->stack.items[i].opens_target) // its end() needs it
            return;
    canvas->stack.count -= DROPPED;
    memmove(canvas->stack.items, canvas->stack.items + DROPPED,
            canvas->stack.count * sizeof *canvas->stack.items);
    drop_oldest_lights(canvas);
    size_t *clip_depth = &canvas->surface->clip_depth;
    *clip_depth = *clip_depth > DROPPED ? *clip_depth - DROPPED : 0;
}

void canvas_replace_texture(struct canvas *canvas, const struct image_source *old,
                            struct image_source *picture) {
    if (canvas->state.style.texture == old)
        canvas->state.style.texture = picture;
    array_each (state, &canvas->stack)
        if (state->style.texture == old)
            state->style.texture = picture;
}

void canvas_restore(struct canvas *canvas) {
    canvas->backend->pop(canvas);
    canvas->state = canvas->stack.items[--canvas->stack.count];
    canvas->state.opens_target = false;
    canvas->lights.count = canvas->state.lights + 1;
}

bool canvas_pop(struct canvas *canvas, struct error *error) {
    if (canvas->stack.count == 0)
        return fail(error, ERROR_INPUT, "pop() has no push() before it");
    if (array_last(&canvas->stack).opens_target)
        return fail(error, ERROR_INPUT, "pop() has no push() since the framebuffer's begin()");
    canvas_restore(canvas);
    return true;
}

bool canvas_begin_target(struct canvas *canvas, struct target *target, struct error *error) {
    if (target == canvas->state.target)
        return fail(error, ERROR_INPUT, "this framebuffer has begun already; is an end() missing?");
    if (!canvas_push(canvas, error))
        return false;
    array_last(&canvas->stack).opens_target = true;
    canvas->state.target = target;
    canvas->state.followed = &target->camera;
    canvas->state.followed_owner = &target->resource;
    canvas_reset_matrix(canvas);
    return true;
}

bool canvas_end_target(struct canvas *canvas, struct target *target, struct error *error) {
    if (target != canvas->state.target || target == canvas->surface)
        return fail(error, ERROR_INPUT, "end() must follow this same framebuffer's begin()");
    if (!array_last(&canvas->stack).opens_target)
        warn(error, "a push() since the framebuffer's begin() has no pop()");
    while (!array_last(&canvas->stack).opens_target)
        canvas_restore(canvas);
    canvas_restore(canvas);
    return true;
}

bool canvas_check_balanced(struct canvas *canvas, struct error *error) {
    if (canvas->building)
        return fail(error, ERROR_INPUT, "beginGeometry() has no endGeometry() in this frame");
    if (canvas->is_clipping)
        return fail(error, ERROR_INPUT, "beginClip() has no endClip() in this frame");
    if (canvas->state.target != canvas->surface)
        return fail(error, ERROR_INPUT, "a framebuffer's begin() has no end() in this frame");
    if (canvas->is_in_shape)
        warn(error, "beginShape() has no endShape() in this frame, so it draws nothing");
    canvas->is_in_shape = false;
    if (canvas->stack.count == 0)
        return true;

    warn(error, "push() has no pop() in this frame, so its style carries on");
    canvas->state.followed = canvas->stack.items[0].followed;
    canvas->state.followed_owner = canvas->stack.items[0].followed_owner;
    canvas->lights.items[0] = *canvas_lights(canvas);
    canvas->state.lights = canvas->stack.count = 0;
    canvas->lights.count = 1;
    if (canvas->backend->forget_pushes)
        canvas->backend->forget_pushes(canvas);
    return true;
}

bool canvas_begin_clip(struct canvas *canvas, bool inverts, struct error *error) {
    if (canvas->is_clipping)
        return fail(error, ERROR_INPUT, "a clip has begun already; is an endClip() missing?");
    // On a flat canvas, as in p5.js, what the clip's shapes change stays changed.
    const bool pushes = !canvas->backend->is_flat;
    if (pushes && !canvas_push(canvas, error))
        return false;
    canvas->inverts_clip = inverts;
    if (!canvas->backend->begin_clip(canvas, error)) {
        if (pushes)
            canvas_restore(canvas);
        return false;
    }
    canvas->is_clipping = true;
    canvas->clipped_target = canvas->state.target;
    return true;
}

bool canvas_end_clip(struct canvas *canvas, struct error *error) {
    if (!canvas->is_clipping || canvas->clipped_target != canvas->state.target)
        return fail(error, ERROR_INPUT, "endClip() has no beginClip() before it");
    if (!canvas->backend->is_flat && !canvas_pop(canvas, error))
        return false;
    canvas->is_clipping = false;
    canvas->backend->end_clip(canvas);
    return true;
}
