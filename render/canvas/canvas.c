#include "render/canvas.h"

#include <cglm/struct/mat4.h>

#include "raster/base/limits.h"
#include "render/webgl/shading/shader.h"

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

static void use_own_camera(struct canvas *canvas, struct target *target) {
    canvas->state.followed = &target->camera;
    canvas->state.followed_owner = &target->resource;
    canvas_reset_matrix(canvas);
}

// A flat canvas is seen square on, with its origin at the top left.
static void place_flat_camera(struct camera *camera) {
    const vec3s middle = { { camera->viewport.x / 2, camera->viewport.y / 2, 0 } };
    camera_place(camera, (vec3s){ { middle.x, middle.y, camera->eye.z } }, middle, camera->up);
    camera_ortho(camera, camera_default_ortho(camera));
}

struct canvas *canvas_create(struct renderer *renderer, const struct target_desc *desc,
                             bool is_flat, struct error *error) {
    enum { CURVE_STEPS = 20, FLAT_CURVE_STEPS = 64 };
    static const struct resource_kind kind = { destroy, mark, save, restore };
    struct target *surface = target_create(renderer, desc, error);
    if (!surface)
        return NULL;
    struct canvas *canvas = memory_zeroed(1, sizeof *canvas);
    resource_adopt(&canvas->resource, &kind, renderer);
    canvas->renderer = renderer;
    canvas->surface = surface;
    canvas->is_flat = is_flat;
    canvas->state = (struct canvas_state){ .style = style_default(), .target = surface };
    canvas->settings = (struct canvas_settings){
        .color_ranges = color_ranges_default(),
        .bezier_detail = is_flat ? FLAT_CURVE_STEPS : CURVE_STEPS,
        .curve_detail = is_flat ? FLAT_CURVE_STEPS : CURVE_STEPS,
        .skips_depth_test = is_flat,
    };
    array_push(&canvas->lights, (struct lights){ 0 });
    if (is_flat) {
        canvas->state.style.join = JOIN_MITER;
        place_flat_camera(&surface->camera);
    }
    use_own_camera(canvas, surface);
    return canvas;
}

bool canvas_reshape(struct canvas *canvas, const struct target_desc *desc, struct error *error) {
    struct target *surface = canvas->surface;
    const struct target_desc old = surface->desc;
    if (!target_reshape(surface, desc, error))
        return false;
    if (canvas->is_flat && !canvas->dialect)
        place_flat_camera(&surface->camera);
    if (canvas->state.followed && canvas->state.target == surface) {
        camera_resize(canvas->state.followed, surface->camera.viewport);
        canvas->state.camera = *canvas->state.followed;
    }
    const bool is_resized = old.width != desc->width || old.height != desc->height ||
                            old.density != surface->desc.density;
    if (canvas->dialect)
        canvas->dialect->reshape(canvas, old.width != desc->width || old.height != desc->height);
    return !is_resized || canvas != canvas->renderer->canvas || targets_follow(surface, error);
}

// The lights in force, to be changed: they are copied first if a saved state shares them.
static struct lights *writable_lights(struct canvas *canvas) {
    struct canvas_state *state = &canvas->state;
    if (canvas->stack.count && array_last(&canvas->stack).lights == state->lights) {
        array_push(&canvas->lights, canvas->lights.items[state->lights]);
        state->lights = canvas->lights.count - 1;
    }
    return &canvas->lights.items[state->lights];
}

static void remove_lights(struct canvas *canvas) {
    *writable_lights(canvas) = (struct lights){ 0 };
    canvas->state.style.is_lit = false;
    canvas->state.style.specular_color = glms_vec3_one();
}

void canvas_reset(struct canvas *canvas) {
    canvas_reset_matrix(canvas);
    remove_lights(canvas);
    if (!canvas->dialect)
        canvas->state.style.tint = glms_vec4_one();
    canvas->state.target->clip = STENCIL_OFF;
}

bool canvas_finish(struct canvas *canvas, struct error *error) {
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
    return true;
}

bool canvas_push(struct canvas *canvas, struct error *error) {
    if (canvas->stack.count == MAX_PUSH_DEPTH)
        return fail(error, ERROR_LIMIT, "push() is nested over %d deep; is a pop() missing?",
                    MAX_PUSH_DEPTH);
    array_push(&canvas->stack, canvas->state);
    canvas->state.followed = NULL;
    canvas->state.followed_owner = NULL;
    return true;
}

static void pop_state(struct canvas *canvas) {
    struct target *target = canvas->state.target;
    if (canvas->stack.count <= target->clip_depth)
        target->clip = STENCIL_OFF;
    canvas->state = canvas->stack.items[--canvas->stack.count];
    canvas->state.opens_target = false;
    canvas->lights.count = canvas->state.lights + 1;
}

bool canvas_pop(struct canvas *canvas, struct error *error) {
    if (canvas->stack.count == 0)
        return fail(error, ERROR_INPUT, "pop() has no push() before it");
    if (array_last(&canvas->stack).opens_target)
        return fail(error, ERROR_INPUT, "pop() has no push() since the framebuffer's begin()");
    pop_state(canvas);
    return true;
}

bool canvas_begin_target(struct canvas *canvas, struct target *target, struct error *error) {
    if (target == canvas->state.target)
        return fail(error, ERROR_INPUT, "this framebuffer has begun already; is an end() missing?");
    if (!canvas_push(canvas, error))
        return false;
    array_last(&canvas->stack).opens_target = true;
    canvas->state.target = target;
    use_own_camera(canvas, target);
    return true;
}

bool canvas_end_target(struct canvas *canvas, struct target *target, struct error *error) {
    if (target != canvas->state.target || target == canvas->surface)
        return fail(error, ERROR_INPUT, "end() must follow this same framebuffer's begin()");
    if (!array_last(&canvas->stack).opens_target)
        warn(error, "a push() since the framebuffer's begin() has no pop()");
    while (!array_last(&canvas->stack).opens_target)
        pop_state(canvas);
    pop_state(canvas);
    return true;
}

const struct lights *canvas_lights(const struct canvas *canvas) {
    return &canvas->lights.items[canvas->state.lights];
}

void canvas_add_light(struct canvas *canvas, enum light_kind kind, const struct light *light,
                      struct error *error) {
    lights_add(writable_lights(canvas), kind, light, canvas->state.style.specular_color, error);
    canvas->state.style.is_lit = true;
}

void canvas_default_lights(struct canvas *canvas, struct error *error) {
    const struct light half = { .color = glms_vec3_broadcast(128.0F / 255), .direction.z = -1 };
    canvas_add_light(canvas, LIGHT_AMBIENT, &half, error);
    canvas_add_light(canvas, LIGHT_DIRECTIONAL, &half, error);
}

void canvas_image_light(struct canvas *canvas, struct image_source *picture) {
    writable_lights(canvas)->environment = picture;
    canvas->state.style.is_lit = true;
}

void canvas_no_lights(struct canvas *canvas) {
    const struct style usual = style_default();
    remove_lights(canvas);
    canvas->state.style.falloff = usual.falloff;
    canvas->state.style.material.shininess = usual.material.shininess;
    canvas->state.style.material.metallic = usual.material.metallic;
}

bool canvas_clear(struct canvas *canvas, vec4s color, struct error *error) {
    const vec4s premultiplied = glms_vec4(glms_vec3_scale(glms_vec3(color), color.a), color.a);
    return target_clear(canvas->state.target,
                        &(struct clearing){ PLANE_COLOR | PLANE_DEPTH, premultiplied, 1 }, error);
}

bool canvas_clear_depth(struct canvas *canvas, float depth, struct error *error) {
    return target_clear(canvas->state.target, &(struct clearing){ PLANE_DEPTH, .depth = depth },
                        error);
}

bool canvas_begin_clip(struct canvas *canvas, bool inverts, struct error *error) {
    if (canvas->is_clipping)
        return fail(error, ERROR_INPUT, "a clip has begun already; is an endClip() missing?");
    if (canvas->state.target->desc.lacks_depth)
        return fail(error, ERROR_INPUT, "a clip needs a framebuffer with depth and stencil");
    canvas->is_clipping = true;
    canvas->inverts_clip = inverts;
    canvas->state.target->clip = STENCIL_MARK;
    canvas->state.target->clip_depth = 0;
    return target_clear(canvas->state.target, &(struct clearing){ .planes = PLANE_STENCIL },
                        error) &&
           canvas_push(canvas, error);
}

bool canvas_end_clip(struct canvas *canvas, struct error *error) {
    struct target *target = canvas->state.target;
    if (target->clip != STENCIL_MARK)
        return fail(error, ERROR_INPUT, "endClip() has no beginClip() before it");
    if (!canvas_pop(canvas, error))
        return false;
    canvas->is_clipping = false;
    target->clip = canvas->inverts_clip ? STENCIL_OUTSIDE : STENCIL_INSIDE;
    target->clip_depth = canvas->stack.count;
    return true;
}

bool canvas_skips(struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    struct target *target = canvas->state.target;
    if (canvas->building)
        return false;
    target_inherit(target, style->texture);
    target_inherit(target, canvas_lights(canvas)->environment);
    const struct shader *shaders[] = { style->fill_shader, style->stroke_shader,
                                       style->point_shader };
    for (size_t i = 0; i < COUNT_OF(shaders); i++)
        if (shaders[i])
            shader_propagate_missing(shaders[i], target);
    if (canvas->renderer->is_skipping)
        target_miss(target, canvas->renderer->frame);
    return canvas->renderer->is_skipping;
}

struct pass canvas_pass(const struct canvas *canvas) {
    struct target *target = canvas->state.target;
    const struct pipeline pipeline = {
        .blend = canvas->state.style.blend,
        .stencil = target->clip,
        .skips_depth_test = canvas->settings.skips_depth_test,
        .skips_depth_write = canvas->settings.skips_depth_write,
    };
    return (struct pass){ target, .pipeline = pipeline };
}
