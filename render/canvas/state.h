// A canvas's fields, for the back ends.
#pragma once

#include <cglm/struct/affine.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/vec3.h>

#include "render/canvas/backend.h"
#include "render/core/target.h"
#include "render/geometry/stroke_mesh.h"

// What push() saves.
struct canvas_state {
    mat4s model;
    struct style style;
    struct camera camera;            // the one in use
    struct camera *followed;         // the camera whose changes it takes; null inside push()
    struct resource *followed_owner; // the object that `followed` is part of
    struct target *target;
    size_t lights;     // an index into the canvas's lights, which are copied on write
    bool opens_target; // in a saved state: a framebuffer's begin() saved it, not push()
};

struct canvas {
    struct resource resource;
    struct renderer *renderer;
    const struct backend *backend;
    struct dialect *dialect;   // Processing's conventions, as a resource; null for p5.js's
    struct context2d *context; // a resource; null unless the back end is flat
    struct target *surface;    // its own; state.target differs between begin() and end()

    struct canvas_state state;
    ARRAY(struct canvas_state) stack;
    ARRAY(struct lights) lights;
    struct canvas_settings settings;
    struct debug_guides guides;

    bool is_in_shape, is_in_contour;
    bool is_lone_curve; // the open path is that of bezier() or curve()
    bool is_clipping, inverts_clip;
    const struct target *clipped_target; // the one on which beginClip() was called
    struct geometry *building;           // between beginGeometry() and endGeometry()

    // Working memory of the back ends that draw triangles.
    struct path path;
    struct mesh scratch; // for shapes that are built anew each time
    struct outline scratch_outline;
    struct stroke_mesh scratch_quads;

    struct canvas *saved; // see renderer_save()
};

// Undoes a canvas_push() of the caller's own, which cannot fail as a program's pop() can.
void canvas_restore(struct canvas *canvas);

mat4s affine_to_mat4(const struct affine *m);

static inline const struct lights *canvas_lights(const struct canvas *canvas) {
    return &canvas->lights.items[canvas->state.lights];
}

// The current target, blend mode, clip and depth settings, for renderer_begin_pass().
static inline struct pass canvas_pass(const struct canvas *canvas) {
    struct target *target = canvas->state.target;
    const struct style *style = &canvas->state.style;
    // p5.js turns blending off for an opaque draw, so a custom function does not apply to one.
    const bool skips_custom = style->blend == BLEND_CUSTOM && style->fill.a >= 1 &&
                              style->stroke.a >= 1 && !style->texture && !style->fill_shader;
    const struct pipeline pipeline = {
        .blend = skips_custom ? BLEND_NORMAL : style->blend,
        .custom_blend = canvas->settings.custom_blend,
        .stencil = target->clip,
        .culling = canvas->settings.culling,
        .skips_depth_test = canvas->settings.skips_depth_test,
        .skips_depth_write = canvas->settings.skips_depth_write,
    };
    return (struct pass){ target, .pipeline = pipeline };
}
