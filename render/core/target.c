#include "render/core/target.h"

#include <math.h>

#include "raster/base/limits.h"
#include "render/gl/readback.h"
#include "render/renderer.h"

static void release_memory(struct target *target) {
    framebuffer_destroy(&target->drawn);
    framebuffer_destroy(&target->resolved);
    framebuffer_destroy(&target->upright);
    framebuffer_destroy(&target->packed);
}

static void destroy(struct resource *resource) {
    struct target *target = (struct target *)resource;
    target->renderer->target_count--;
    image_source_release(&target->color);
    image_source_release(&target->depth);
    release_memory(target);
    if (target->saved)
        framebuffer_destroy(&target->saved->drawn);
    free(target->saved);
    free(target);
}

static void note_change(struct target *target) {
    target->unresolved_planes = ALL_PLANES;
    target->is_upright_stale = target->is_copy_stale = true;
}

// Copies all but the pictures, which scenes point to.
static void copy_content(struct target *to, const struct target *from) {
    const struct framebuffer_desc *had = &to->drawn.desc, *wanted = &from->drawn.desc;
    if (had->width != wanted->width || had->height != wanted->height ||
        had->samples != wanted->samples || had->format != wanted->format)
        release_memory(to);
    struct error unused = { 0 }; // only memory can be lacking, and device_check() tells of that
    if (from->drawn.handle && (to->drawn.handle || framebuffer_create(&to->drawn, wanted, &unused)))
        framebuffer_duplicate(&to->drawn, &from->drawn);
    to->desc = from->desc;
    to->pixel_width = from->pixel_width;
    to->pixel_height = from->pixel_height;
    to->camera = from->camera;
    to->due = from->due;
    to->untouched = from->untouched;
    to->oldest_missing_frame = from->oldest_missing_frame;
    note_change(to);
}

static void save(struct resource *resource) {
    struct target *target = (struct target *)resource;
    if (!target->saved)
        target->saved = memory_zeroed(1, sizeof *target->saved);
    copy_content(target->saved, target);
}

static void restore(struct resource *resource) {
    struct target *target = (struct target *)resource;
    copy_content(target, target->saved);
}

static const struct resource_kind target_kind = { destroy, .save = save, .restore = restore };

struct target *target_create(struct renderer *renderer, const struct target_desc *desc,
                             struct error *error) {
    if (renderer->target_count > MAX_FRAMEBUFFERS) {
        error_set(error, ERROR_LIMIT, "there are over %d framebuffers and graphics at once",
                  MAX_FRAMEBUFFERS);
        return NULL;
    }
    struct target *target = memory_zeroed(1, sizeof *target);
    resource_adopt(&target->resource, &target_kind, renderer);
    renderer->target_count++;
    target->renderer = renderer;
    target->color = target->depth = (struct image_source){
        .resource = { .whole = &target->resource },
        .renderer = renderer,
        .target = target,
    };
    target->depth.is_depth = true;
    target->camera = camera_default((vec2s){ { desc->width, desc->height } });
    return target_reshape(target, desc, error) ? target : NULL;
}

static bool check_size(const struct device *device, double width, double height,
                       struct error *error) {
    if (!(width >= 1 && height >= 1))
        return fail(error, ERROR_INPUT, "a surface of %gx%g pixels is empty; it needs at least 1x1",
                    width, height);
    if (width > MAX_CANVAS_SIDE || height > MAX_CANVAS_SIDE || width * height > MAX_CANVAS_PIXELS)
        return fail(error, ERROR_LIMIT,
                    "%.0fx%.0f pixels is over the limit of %d a side and %d in all", width, height,
                    MAX_CANVAS_SIDE, MAX_CANVAS_PIXELS);
    if (device && fmax(width, height) > device->max_texture_size)
        return fail(error, ERROR_LIMIT, "%.0fx%.0f pixels is over this device's limit of %d a side",
                    width, height, device->max_texture_size);
    return true;
}

// Rounded down, as a browser does, but not for the error in a density such as 0.7.
static double pixels_along(float length, float density) {
    return floor((double)length * density * (1 + 1e-6));
}

bool target_reshape(struct target *target, const struct target_desc *desc, struct error *error) {
    const struct device *device = target->renderer->desc.device;
    const float density = desc->density != 0 ? desc->density : 1;
    const double width = pixels_along(desc->width, density);
    const double height = pixels_along(desc->height, density);
    if (!check_size(device, width, height, error) || !renderer_flush(target->renderer, error))
        return false;

    release_memory(target);
    target->desc = *desc;
    target->desc.density = density;
    if (device)
        framebuffer_fit(device, &target->desc.format, &target->desc.samples);
    target->pixel_width = (int)width;
    target->pixel_height = (int)height;
    target->color.width = target->depth.width = desc->width;
    target->color.height = target->depth.height = desc->height;
    target->color.density = target->depth.density = density;
    camera_resize(&target->camera, (vec2s){ { desc->width, desc->height } });
    target->clip = STENCIL_OFF;
    target_postpone_clear(target, &(struct clearing){ ALL_PLANES, .depth = 1 });
    return true;
}

bool targets_follow(const struct target *canvas, struct error *error) {
    for (struct resource *each = canvas->renderer->resources; each; each = each->next) {
        struct target *target = (struct target *)each;
        if (each->kind != &target_kind || !target->follows_canvas)
            continue;
        struct target_desc desc = target->desc;
        desc.width = canvas->desc.width;
        desc.height = canvas->desc.height;
        desc.density = canvas->desc.density;
        if (!target_reshape(target, &desc, error))
            return false;
    }
    return true;
}

void target_postpone_clear(struct target *target, const struct clearing *clearing) {
    struct clearing *due = &target->due;
    due->planes |= clearing->planes;
    if (clearing->planes & PLANE_DEPTH) {
        due->depth = clearing->depth;
        if (target->clip == STENCIL_OFF)
            due->planes |= PLANE_STENCIL; // they share their words, so this halves the work
    }
    if (clearing->planes & PLANE_COLOR) {
        due->color = clearing->color;
        target->untouched = NOTHING_COVERED;
        target->oldest_missing_frame = 0;
    }
    note_change(target);
}

bool target_clear(struct target *target, const struct clearing *clearing, struct error *error) {
    if (!renderer_flush(target->renderer, error))
        return false;
    target_postpone_clear(target, clearing);
    return true;
}

static bool provide(struct framebuffer *framebuffer, const struct target *target, int samples,
                    bool has_depth, struct error *error) {
    if (framebuffer->handle && (framebuffer->desc.has_depth || !has_depth))
        return true;
    framebuffer_destroy(framebuffer);
    struct framebuffer_desc desc = {
        .width = target->pixel_width,
        .height = target->pixel_height,
        .samples = samples,
        .format = target->desc.format,
        .filter = target->desc.filter,
        .has_depth = has_depth,
        .has_float_depth = target->desc.has_float_depth,
    };
    desc.has_readable_samples = readback_suits(target->renderer->desc.device, &desc);
    return framebuffer_create(framebuffer, &desc, error);
}

// Makes the memory if need be, and carries out the clears that are due on `planes`.
static bool apply_pending_clears(struct target *target, unsigned planes, struct error *error) {
    if (!provide(&target->drawn, target, target->desc.samples, !target->desc.lacks_depth, error))
        return false;
    struct clearing clearing = target->due;
    clearing.planes &= planes;
    target->due.planes &= ~planes;
    if (clearing.planes)
        framebuffer_clear(&target->drawn, &clearing);
    return true;
}

bool target_bind(struct target *target, unsigned planes, struct margins margins,
                 struct error *error) {
    if (!apply_pending_clears(target, planes, error))
        return false;
    framebuffer_bind(&target->drawn);
    target->untouched = margins_shared(target->untouched, margins);
    note_change(target);
    return true;
}

struct framebuffer *target_resolve(struct target *target, unsigned planes, struct error *error) {
    if (target->renderer->pass.target == target && !renderer_flush(target->renderer, error))
        return NULL;
    if (target->desc.samples <= 1)
        return apply_pending_clears(target, planes, error) ? &target->drawn : NULL;

    if (planes & PLANE_DEPTH && !target->resolved.desc.has_depth) {
        // Making room for depth replaces the colour too, which a waiting batch may read.
        if (!renderer_flush(target->renderer, error))
            return NULL;
        target->unresolved_planes = planes = ALL_PLANES & ~PLANE_STENCIL;
    }
    if (!apply_pending_clears(target, planes, error) ||
        !provide(&target->resolved, target, 1, planes & PLANE_DEPTH, error))
        return NULL;
    if (planes & target->unresolved_planes)
        framebuffer_resolve(&target->resolved, &target->drawn, planes & target->unresolved_planes);
    target->unresolved_planes &= ~planes;
    return &target->resolved;
}

struct framebuffer *target_upright(struct target *target, struct error *error) {
    struct framebuffer *resolved = target_resolve(target, PLANE_COLOR, error);
    if (!resolved || target->desc.is_top_down)
        return resolved;
    if (!provide(&target->upright, target, 1, false, error))
        return NULL;
    if (target->is_upright_stale)
        framebuffer_flip(&target->upright, resolved);
    target->is_upright_stale = false;
    return &target->upright;
}

bool target_read(struct target *target, uint8_t *pixels, struct error *error) {
    if (!renderer_flush(target->renderer, error) ||
        !apply_pending_clears(target, PLANE_COLOR, error))
        return false;
    const struct readback readback = { &target->drawn, &target->packed, target->untouched,
                                       target->due.color };
    if (target->drawn.readable_samples)
        return readback_samples(target->renderer->desc.device, &readback, pixels, error);
    const struct framebuffer *resolved = target_resolve(target, PLANE_COLOR, error);
    if (resolved)
        framebuffer_read(resolved, pixels);
    return resolved != NULL;
}

void target_miss(struct target *target, int frame) {
    target->oldest_missing_frame = older_frame(target->oldest_missing_frame, frame);
}

void target_inherit(struct target *target, const struct image_source *source) {
    if (source && source->target)
        target_miss(target, source->target->oldest_missing_frame);
}

mat4s target_projection(const struct target *target, const struct camera *camera) {
    mat4s projection = camera->projection;
    for (int column = 0; column < 4 && target->desc.is_top_down; column++)
        projection.col[column].y = -projection.col[column].y;
    return projection;
}

float pixels_per_unit(const struct target *target, const struct camera *camera) {
    return fmaxf(fabsf(camera->projection.m00) * (float)target->pixel_width,
                 fabsf(camera->projection.m11) * (float)target->pixel_height) /
           2;
}
