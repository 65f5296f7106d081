#include "render/core/resolve.h"

#include "raster/base/clock.h"
#include "render/core/tiles.h"
#include "render/gl/program.h"
#include "render/gl/readback.h"

static bool allocate(struct framebuffer *framebuffer, const struct target *target, int samples,
                     bool has_depth, struct error *error) {
    if (framebuffer->handle && (framebuffer->desc.has_depth || !has_depth))
        return true;
    framebuffer_destroy(framebuffer);
    struct framebuffer_desc desc = {
        .width = target->pixel_width,
        .height = target->tile.rows,
        .samples = samples,
        .format = target->desc.format,
        .filter = target->desc.filter,
        .has_depth = has_depth,
        .has_float_depth = target->desc.has_float_depth,
    };
    desc.has_readable_samples = readback_suits(target->renderer->device, &desc);
    return framebuffer_create(framebuffer, &desc, error);
}

// Allocates the memory if need be, and carries out the clears that are pending on `planes`.
static bool apply_pending_clears(struct target *target, unsigned planes, struct error *error) {
    if (target->dropped_samples && !target->drawn.handle)
        warn(error,
             "a graphics or framebuffer of %dx%d pixels is too large to antialias, so it has one "
             "sample a pixel",
             target->pixel_width, target->pixel_height);
    if (!allocate(&target->drawn, target, target->desc.samples, !target->desc.lacks_depth, error))
        return false;
    struct clear_desc clearing = target->pending_clear;
    clearing.planes &= planes;
    target->pending_clear.planes &= ~planes;
    if (clearing.planes)
        framebuffer_clear(&target->drawn, &clearing);
    return true;
}

bool target_bind(struct target *target, unsigned planes, struct margins margins,
                 struct error *error) {
    if (!apply_pending_clears(target, planes, error))
        return false;
    framebuffer_bind_tile(&target->drawn, target->tile.first_row, target->pixel_height);
    target->untouched = margins_min(target->untouched, margins);
    target_invalidate(target);
    return true;
}

static struct framebuffer *resolve(struct target *target, unsigned planes, struct error *error) {
    if (target->renderer->pass.target == target && !renderer_flush(target->renderer, error))
        return NULL;
    if (target->desc.samples <= 1)
        return apply_pending_clears(target, planes, error) ? &target->drawn : NULL;

    if (planes & PLANE_DEPTH && !target->resolved.desc.has_depth) {
        // Making room for depth replaces the colour too, which a pending batch may read.
        if (!renderer_flush(target->renderer, error))
            return NULL;
        target->unresolved_planes = planes = ALL_PLANES & ~PLANE_STENCIL;
    }
    if (!apply_pending_clears(target, planes, error) ||
        !allocate(&target->resolved, target, 1, planes & PLANE_DEPTH, error))
        return NULL;
    if (planes & target->unresolved_planes)
        framebuffer_resolve(&target->resolved, &target->drawn, planes & target->unresolved_planes);
    target->unresolved_planes &= ~planes;
    return &target->resolved;
}

bool target_need_whole(struct target *target, struct error *error) {
    const struct pixel_size size = { target->pixel_width, target->pixel_height };
    if (target->tile.count == 1)
        return true;
    if (!fits_whole(size, target->desc.samples))
        return fail(error, ERROR_LIMIT,
                    "a WEBGL canvas of %dx%d pixels is drawn in tiles, so the program cannot read "
                    "it, as get(), pixels, save(), textures and most filters do; --samples 1 or a "
                    "smaller --scale draws it in one piece",
                    size.width, size.height);
    target->renderer->stats.has_read_tile = true;
    return true;
}

struct framebuffer *target_resolve(struct target *target, unsigned planes, struct error *error) {
    return target_need_whole(target, error) ? resolve(target, planes, error) : NULL;
}

struct framebuffer *target_upright_tile(struct target *target, struct error *error) {
    struct framebuffer *resolved = resolve(target, PLANE_COLOR, error);
    if (!resolved || target->desc.is_top_down)
        return resolved;
    if (!allocate(&target->upright, target, 1, false, error))
        return NULL;
    if (target->is_upright_stale)
        framebuffer_flip(&target->upright, resolved);
    target->is_upright_stale = false;
    return &target->upright;
}

struct framebuffer *target_upright(struct target *target, struct error *error) {
    return target_need_whole(target, error) ? target_upright_tile(target, error) : NULL;
}

bool target_read(struct target *target, uint8_t *pixels, struct error *error) {
    if (!renderer_flush(target->renderer, error) ||
        !apply_pending_clears(target, PLANE_COLOR, error))
        return false;
    // The margins are fractions of the whole picture, and say nothing of a tile.
    const struct margins untouched =
        target->tile.count == 1 ? target->untouched : (struct margins){ 0 };
    const struct readback readback = { &target->drawn, &target->packed, untouched,
                                       target->pending_clear.color };
    if (target->drawn.readable_samples)
        return readback_samples(target->renderer->device, &readback, pixels, error);
    const struct framebuffer *resolved = resolve(target, PLANE_COLOR, error);
    if (resolved)
        framebuffer_read(resolved, pixels);
    return resolved != NULL;
}

bool renderer_draw(struct renderer *renderer, const struct draw_call *call, struct error *error) {
    const struct pipeline *pipeline = &renderer->pass.pipeline;
    const bool is_color_only = pipeline->skips_depth_test && pipeline->stencil == STENCIL_OFF;
    const double start = thread_seconds();
    if (!target_bind(renderer->pass.target, is_color_only ? PLANE_COLOR : ALL_PLANES,
                     renderer->pass.margins, error))
        return false;
    program_use(renderer->device, call->program);
    program_set_tile_row(call->program, renderer->pass.target->tile.first_row);
    draw_submit(call, pipeline);
    renderer->stats.draw_calls++;
    renderer->stats.device_seconds += thread_seconds() - start;
    return true;
}

bool target_copy(struct target **copy, struct target *source, struct error *error) {
    struct renderer *renderer = source->renderer;
    const struct target_desc *like = &source->desc;
    const struct target_desc desc = { like->width,         like->height,
                                      like->density,       .format = like->format,
                                      .lacks_depth = true, .is_top_down = like->is_top_down };
    if (!renderer_flush(renderer, error) ||
        (!*copy && !(*copy = target_create(renderer, &desc, error))))
        return false;
    struct target *target = *copy;
    const bool fits = target->pixel_width == source->pixel_width &&
                      target->pixel_height == source->pixel_height &&
                      target->desc.format == desc.format &&
                      target->desc.is_top_down == desc.is_top_down;
    if (!fits && !target_reshape(target, &desc, error))
        return false;
    target->oldest_missing_frame = source->oldest_missing_frame;
    if (renderer->is_skipping) {
        target_miss(target, renderer->frame);
        return true;
    }
    const struct framebuffer *from = target_resolve(source, PLANE_COLOR, error);
    if (!from || !target_bind(target, PLANE_COLOR, (struct margins){ 0 }, error))
        return false;
    framebuffer_resolve(&target->drawn, from, PLANE_COLOR);
    return true;
}
