// Making and resizing a canvas, and the start and end of its frames.
#include "render/canvas.h"

#include "raster/paint/surface.h"
#include "render/canvas/lighting.h"

enum { CURVE_STEPS = 20 };

static void mark_state(const struct canvas_state *state) {
    resource_mark(state->followed_owner);
    resource_mark(RESOURCE_OF(state->target));
    resource_mark(RESOURCE_OF(state->style.texture));
    resource_mark(RESOURCE_OF(state->style.fill_shader));
    resource_mark(RESOURCE_OF(state->style.stroke_shader));
    resource_mark(RESOURCE_OF(state->style.point_shader));
}

static void mark(struct resource *resource) {
    struct canvas *canvas = (struct canvas *)resource;
    resource_mark(RESOURCE_OF(canvas->surface));
    resource_mark(RESOURCE_OF(canvas->dialect));
    resource_mark(RESOURCE_OF(canvas->context));
    resource_mark(RESOURCE_OF(canvas->building));
    mark_state(&canvas->state);
    array_each (state, &canvas->stack)
        mark_state(state);
    array_each (lights, &canvas->lights)
        resource_mark(RESOURCE_OF(lights->environment));
}

static void destroy(struct resource *resource) {
    struct canvas *canvas = (struct canvas *)resource;
    if (canvas->saved)
        destroy(&canvas->saved->resource);
    array_free(&canvas->stack);
    array_free(&canvas->lights);
    path_free(&canvas->path);
    mesh_free(&canvas->scratch);
    outline_free(&canvas->scratch_outline);
    stroke_mesh_free(&canvas->scratch_quads);
    free(canvas);
}

static void copy_state(struct canvas *to, const struct canvas *from) {
    to->backend = from->backend;
    to->context = from->context;
    to->state = from->state;
    to->settings = from->settings;
    to->guides = from->guides;
    to->stack.count = to->lights.count = 0;
    array_each (state, &from->stack)
        array_push(&to->stack, *state);
    array_each (lights, &from->lights)
        array_push(&to->lights, *lights);
}

static void save(struct resource *resource) {
    struct canvas *canvas = (struct canvas *)resource;
    if (!canvas->saved)
        canvas->saved = memory_zeroed(1, sizeof *canvas->saved);
    copy_state(canvas->saved, canvas);
}

static void restore(struct resource *resource) {
    struct canvas *canvas = (struct canvas *)resource;
    copy_state(canvas, canvas->saved);
}

struct canvas *canvas_create(struct renderer *renderer, const struct backend *backend,
                             const struct target_desc *desc, struct error *error) {
    static const struct resource_kind kind = { destroy, mark, save, restore };
    if (!backend->is_flat && !renderer_open_device(renderer, error))
        return NULL;
    struct target *surface =
        (backend->is_flat ? target_create_flat : target_create)(renderer, desc, error);
    if (!surface)
        return NULL;

    struct canvas *canvas = memory_zeroed(1, sizeof *canvas);
    pool_add(&renderer->pool, &canvas->resource, &kind);
    canvas->renderer = renderer;
    canvas->backend = backend;
    canvas->surface = surface;
    surface->canvas = canvas;
    canvas->state = (struct canvas_state){ .style = style_default(),
                                           .followed = &surface->camera,
                                           .followed_owner = &surface->resource,
                                           .target = surface };
    canvas->settings = (struct canvas_settings){ .color_ranges = color_ranges_default(),
                                                 .bezier_detail = CURVE_STEPS,
                                                 .curve_detail = CURVE_STEPS };
    array_push(&canvas->lights, (struct lights){ 0 });
    if (backend->attach)
        backend->attach(canvas);
    canvas_reset_matrix(canvas);
    return canvas;
}

// Drops all that the old back end has set up, and lets the new one set up its own.
static void attach(struct canvas *canvas, const struct backend *backend) {
    struct camera *camera = &canvas->surface->camera;
    *camera = camera_default(camera->viewport);
    canvas->settings.bezier_detail = canvas->settings.curve_detail = CURVE_STEPS;
    canvas->settings.skips_depth_test = false;
    canvas->backend = backend;
    canvas->context = NULL;
    if (backend->attach)
        backend->attach(canvas);
    canvas_reset_matrix(canvas);
}

static bool hand_over(struct canvas *canvas, const struct backend *backend, struct error *error) {
    const struct backend *old = canvas->backend;
    struct context2d *context = canvas->context;
    struct target *surface = canvas->surface;
    const int missing_frame = surface->oldest_missing_frame;
    const enum stroke_join join = canvas->state.style.join;
    struct bitmap *picture = surface_snapshot(surface->raster);
    bool is_done = target_set_flat(surface, false, error);
    if (is_done) {
        attach(canvas, backend);
        canvas->state.style.join = join;
        is_done = old->hand_over(canvas, context, picture, error);
        surface->oldest_missing_frame = missing_frame;
    }
    bitmap_release(picture);
    return is_done;
}

bool canvas_set_backend(struct canvas *canvas, const struct backend *backend, struct error *error) {
    if (backend == canvas->backend)
        return true;
    if (canvas->backend->is_flat && backend->is_2d)
        return hand_over(canvas, backend, error);
    if (canvas->building || canvas->is_clipping || canvas->state.target != canvas->surface)
        return fail(error, ERROR_INPUT,
                    "the renderer cannot change inside a geometry, a clip or a framebuffer");
    if (!target_set_flat(canvas->surface, backend->is_flat, error))
        return false;
    canvas->is_in_shape = canvas->is_in_contour = false;
    canvas->state.style.join = JOIN_ROUND;
    attach(canvas, backend);
    return true;
}

void canvas_set_output(struct canvas *canvas) {
    resource_keep(canvas->renderer, &canvas->resource);
    target_set_output(canvas->surface);
}

// Brings all that depends on the surface's size up to date. `old` is what it was.
static bool follow_surface(struct canvas *canvas, struct target_desc old, struct error *error) {
    struct target *surface = canvas->surface;
    const bool is_resized = old.width != surface->desc.width || old.height != surface->desc.height;
    if (canvas->state.followed && canvas->state.target == surface) {
        camera_resize(canvas->state.followed, surface->camera.viewport);
        canvas->state.camera = *canvas->state.followed;
    }
    canvas->backend->reshape(canvas, is_resized);
    return (!is_resized && old.density == surface->desc.density) ||
           target_resize_followers(surface, error);
}

bool canvas_reshape(struct canvas *canvas, const struct target_desc *desc, struct error *error) {
    const struct target_desc old = canvas->surface->desc;
    return target_reshape(canvas->surface, desc, error) && follow_surface(canvas, old, error);
}

bool canvas_remove(struct canvas *canvas, struct error *error) {
    const struct target_desc old = canvas->surface->desc;
    return target_remove(canvas->surface, error) && follow_surface(canvas, old, error);
}

struct target *canvas_create_target(struct canvas *canvas, const struct target_desc *desc,
                                    bool is_auto_sized, struct error *error) {
    struct target *target = target_create(canvas->renderer, desc, error);
    if (!target)
        return NULL;
    target->canvas = canvas;
    target->surface = canvas->surface;
    target->is_auto_sized = is_auto_sized;
    return target;
}

void canvas_reset(struct canvas *canvas) {
    canvas_reset_matrix(canvas);
    canvas_remove_lights(canvas);
    canvas->backend->reset(canvas);
}

void canvas_begin_frame(struct canvas *canvas) {
    canvas_reset(canvas);
    canvas->backend->begin_frame(canvas);
}

bool canvas_end_frame(struct canvas *canvas, struct error *error) {
    return canvas->backend->end_frame(canvas, error);
}

bool canvas_is_2d(const struct canvas *canvas) {
    return canvas->backend->is_2d;
}

bool canvas_is_flat(const struct canvas *canvas) {
    return canvas->backend->is_flat;
}

bool canvas_is_centered(const struct canvas *canvas) {
    return !canvas->backend->is_2d && !canvas->dialect;
}

struct target *canvas_surface(const struct canvas *canvas) {
    return canvas->surface;
}

struct target *canvas_target(const struct canvas *canvas) {
    return canvas->state.target;
}

struct style *canvas_style(struct canvas *canvas) {
    return &canvas->state.style;
}

struct canvas_settings *canvas_settings(struct canvas *canvas) {
    return &canvas->settings;
}

struct debug_guides *canvas_guides(struct canvas *canvas) {
    return &canvas->guides;
}
