#include "render/core/target.h"

#include <math.h>

#include "raster/base/limits.h"
#include "raster/paint/surface.h"
#include "raster/vector/recording.h"
#include "render/core/shared_paint_pool.h"
#include "render/core/tiles.h"

static void release_memory(struct target *target) {
    framebuffer_destroy(&target->drawn);
    framebuffer_destroy(&target->resolved);
    framebuffer_destroy(&target->upright);
    framebuffer_destroy(&target->packed);
    surface_destroy(target->raster);
    target->raster = NULL;
}

static void set_counted(struct target *target, bool is_counted) {
    target->renderer->target_count += is_counted - target->is_counted;
    target->is_counted = is_counted;
}

static void destroy(struct resource *resource) {
    struct target *target = (struct target *)resource;
    set_counted(target, false);
    image_source_release(&target->color);
    image_source_release(&target->depth);
    release_memory(target);
    if (target->saved) {
        framebuffer_destroy(&target->saved->drawn);
        image_source_release(&target->saved->color);
        bitmap_release(target->saved->saved_raster);
    }
    free(target->saved);
    free(target);
}

void target_invalidate(struct target *target) {
    target->unresolved_planes = ALL_PLANES;
    target->is_upright_stale = target->is_copy_stale = target->is_bitmap_stale = true;
    target->color.is_mipmapped_current = false;
}

static void create_raster(struct target *target) {
    struct renderer *renderer = target->renderer;
    if (!renderer->paint_pool)
        renderer->paint_pool = shared_paint_pool_create(renderer->desc.paint_threads);
    surface_destroy(target->raster);
    target->raster =
        surface_create(renderer->paint_pool->pool, target->pixel_width, target->pixel_height);
    if (renderer->keeps_vectors)
        recording_start(target->raster);
}

// Replaces all the pixels of a flat target with those of a bitmap of its size.
static void target_replace_raster(struct target *target, struct bitmap *bitmap) {
    const struct rect2 all = { 0, 0, target->pixel_width, target->pixel_height };
    struct draw_state state = DRAW_STATE_DEFAULT;
    state.smoothing = SMOOTHING_OFF;
    surface_discard(target->raster);
    surface_draw_image(target->raster, &state, bitmap,
                       &(struct bitmap_placement){ all, all, NULL });
    target_invalidate(target);
}

// Copies the pixels and the state. The image sources stay in place, as programs refer to them.
static void copy_content(struct target *to, const struct target *from) {
    const struct framebuffer_desc *had = &to->drawn.desc, *wanted = &from->drawn.desc;
    if (had->width != wanted->width || had->height != wanted->height ||
        had->samples != wanted->samples || had->format != wanted->format)
        release_memory(to);
    struct error unused = { 0 }; // only memory can be lacking, and device_check() tells of that
    if (from->drawn.handle && (to->drawn.handle || framebuffer_create(&to->drawn, wanted, &unused)))
        framebuffer_duplicate(&to->drawn, &from->drawn);
    to->desc = from->desc;
    to->is_flat = from->is_flat;
    to->pixel_width = from->pixel_width;
    to->pixel_height = from->pixel_height;
    to->tile = from->tile;
    to->dropped_samples = from->dropped_samples;
    to->camera = from->camera;
    to->pending_clear = from->pending_clear;
    to->is_auto_sized = from->is_auto_sized;
    to->color.width = to->depth.width = from->color.width;
    to->color.height = to->depth.height = from->color.height;
    to->color.density = to->depth.density = from->color.density;
    image_free(&to->color.loaded_pixels);
    if (from->color.loaded_pixels.pixels)
        to->color.loaded_pixels = image_copy(&from->color.loaded_pixels);
    to->untouched = from->untouched;
    to->oldest_missing_frame = from->oldest_missing_frame;
    target_invalidate(to);
}

static void save(struct resource *resource) {
    struct target *target = (struct target *)resource;
    if (!target->saved)
        target->saved = memory_zeroed(1, sizeof *target->saved);
    copy_content(target->saved, target);
    target->saved->is_counted = target->is_counted;
    bitmap_release(target->saved->saved_raster);
    target->saved->saved_raster = target->is_flat ? surface_snapshot(target->raster) : NULL;
}

static void restore(struct resource *resource) {
    struct target *target = (struct target *)resource;
    copy_content(target, target->saved);
    set_counted(target, target->saved->is_counted);
    if (target->is_flat) {
        create_raster(target);
        target_replace_raster(target, target->saved->saved_raster);
    }
}

static void mark(struct resource *resource) {
    resource_mark(RESOURCE_OF(((struct target *)resource)->canvas));
}

static struct target *create(struct renderer *renderer, const struct target_desc *desc,
                             bool is_flat, struct error *error) {
    static const struct resource_kind kind = { destroy, mark, save, restore };
    struct target *target = memory_zeroed(1, sizeof *target);
    pool_add(&renderer->pool, &target->resource, &kind);
    target->renderer = renderer;
    target->is_flat = is_flat;
    target->color = target->depth = (struct image_source){
        .resource = { .whole = &target->resource },
        .renderer = renderer,
        .target = target,
    };
    target->depth.is_depth = true;
    target->camera = camera_default((vec2s){ { desc->width, desc->height } });
    return target_reshape(target, desc, error) ? target : NULL;
}

struct target *target_create(struct renderer *renderer, const struct target_desc *desc,
                             struct error *error) {
    return create(renderer, desc, false, error);
}

struct target *target_create_flat(struct renderer *renderer, const struct target_desc *desc,
                                  struct error *error) {
    return create(renderer, desc, true, error);
}

bool target_set_flat(struct target *target, bool is_flat, struct error *error) {
    const struct target_desc desc = target->desc;
    const bool was_flat = target->is_flat;
    if (!is_flat && !renderer_open_device(target->renderer, error))
        return false;
    target->is_flat = is_flat;
    if (target_reshape(target, &desc, error))
        return true;
    target->is_flat = was_flat;
    return false;
}

static bool check_size(const struct target *target, double width, double height,
                       struct error *error) {
    const struct device *device = target->is_flat ? NULL : target->renderer->device;
    const int max_side = target->is_flat ? MAX_CANVAS_SIDE : MAX_WEBGL_SIDE;
    if (!(width >= 1 && height >= 1))
        return fail(error, ERROR_INPUT, "a surface of %gx%g pixels is empty; it needs at least 1x1",
                    width, height);
    if (fmax(width, height) > max_side)
        return fail(error, ERROR_LIMIT, "%.0fx%.0f pixels is over the limit of %d a side in %s",
                    width, height, max_side, target->is_flat ? "2D" : "WEBGL");

    if (device && fmax(width, height) > device->max_texture_size)
        return fail(error, ERROR_LIMIT, "%.0fx%.0f pixels is over this device's limit of %d a side",
                    width, height, device->max_texture_size);
    return true;
}

// Rounded down, as a browser does, but not for the error in a density such as 0.7.
static double pixels_along(float length, float density) {
    return floor((double)length * density * (1 + 1e-6));
}

// A large output is drawn in tiles. Any other target is there to be sampled, so it must be whole,
// and does without multisampling instead.
static void plan_memory(struct target *target) {
    const struct renderer *renderer = target->renderer;
    const struct pixel_size size = { target->pixel_width, target->pixel_height };
    const int samples = target->dropped_samples && target->desc.samples <= 1
                            ? target->dropped_samples
                            : target->desc.samples;
    const bool may_tile = renderer->output == target && !target->is_flat;
    target->tile = tile_choose(may_tile ? renderer->desc.tiling : NULL, size, samples);
    const bool drops = !target->is_flat && target->tile.count == 1 && !fits_whole(size, samples);
    target->dropped_samples = drops ? samples : 0;
    target->desc.samples = drops ? 1 : samples;
}

void target_set_output(struct target *target) {
    target->renderer->output = target;
    if (!target->drawn.handle)
        plan_memory(target);
}

void target_match_tile(struct target *target, const struct target *like) {
    if (target->tile.rows != like->tile.rows)
        release_memory(target);
    target->tile = like->tile;
    if (!like->desc.is_top_down)
        target->tile.first_row = like->pixel_height - like->tile.first_row - like->tile.rows;
}

bool target_reshape(struct target *target, const struct target_desc *desc, struct error *error) {
    const struct device *device = target->is_flat ? NULL : target->renderer->device;
    const float density = desc->density != 0 ? desc->density : 1;
    const double width = pixels_along(desc->width, density);
    const double height = pixels_along(desc->height, density);
    if (!target->is_flat && !target->is_counted &&
        target->renderer->target_count > MAX_FRAMEBUFFERS)
        return fail(error, ERROR_LIMIT, "there are over %d framebuffers and graphics at once",
                    MAX_FRAMEBUFFERS);
    if (!check_size(target, width, height, error) || !renderer_flush(target->renderer, error))
        return false;

    set_counted(target, !target->is_flat);
    release_memory(target);
    target->desc = *desc;
    target->desc.density = density;
    if (device)
        framebuffer_fit(device, &target->desc.format, &target->desc.samples);
    if (device && desc->samples > 1 && target->desc.samples != desc->samples)
        warn(error, "%s cannot draw with %d samples, so it uses %d", device->renderer,
             desc->samples, target->desc.samples);
    target->pixel_width = (int)width;
    target->pixel_height = (int)height;
    plan_memory(target);
    if (target->is_flat)
        create_raster(target);
    target->color.width = target->depth.width = desc->width;
    target->color.height = target->depth.height = desc->height;
    target->color.density = target->depth.density = density;
    camera_resize(&target->camera, (vec2s){ { desc->width, desc->height } });
    target->clip = STENCIL_OFF;
    target_postpone_clear(target, &(struct clear_desc){ ALL_PLANES, .depth = 1 });
    return true;
}

bool target_resize(struct target *target, const struct target_desc *desc, struct error *error) {
    if (!target_reshape(target, desc, error))
        return false;
    target->is_auto_sized = false;
    return true;
}

static bool match_surface(struct target *target, struct error *error) {
    struct target_desc desc = target->desc;
    desc.width = target->surface->desc.width;
    desc.height = target->surface->desc.height;
    desc.density = target->surface->desc.density;
    return target_reshape(target, &desc, error);
}

bool target_set_auto_sized(struct target *target, bool is_auto_sized, struct error *error) {
    if (is_auto_sized && !match_surface(target, error))
        return false;
    target->is_auto_sized = is_auto_sized;
    return true;
}

bool target_is_auto_sized(const struct target *target) {
    return target->is_auto_sized;
}

bool target_resize_followers(const struct target *surface, struct error *error) {
    array_each (slot, &surface->renderer->pool.slots) {
        if (!slot->resource || slot->resource->kind != surface->resource.kind)
            continue;
        struct target *target = (struct target *)slot->resource;
        if (target->is_auto_sized && target->surface == surface && !match_surface(target, error))
            return false;
    }
    return true;
}

bool target_remove(struct target *target, struct error *error) {
    const struct target_desc dot = { 1, 1, .is_top_down = target->desc.is_top_down };
    if ((target->is_counted || target->is_flat) && !target_resize(target, &dot, error))
        return false;
    set_counted(target, false);
    return true;
}

const struct target_desc *target_describe(const struct target *target) {
    return &target->desc;
}

struct canvas *target_canvas(const struct target *target) {
    return target->canvas;
}

struct image_source *target_color(struct target *target) {
    return &target->color;
}

struct image_source *target_depth(struct target *target) {
    return &target->depth;
}

void target_postpone_clear(struct target *target, const struct clear_desc *clearing) {
    struct clear_desc *due = &target->pending_clear;
    due->planes |= clearing->planes;
    if (clearing->planes & PLANE_DEPTH) {
        due->depth = clearing->depth;
        if (target->clip == STENCIL_OFF)
            due->planes |= PLANE_STENCIL; // they share their words, so this halves the work
    }
    if (clearing->planes & PLANE_COLOR) {
        due->color = clearing->color;
        target->untouched = WHOLE_MARGINS;
        target->oldest_missing_frame = 0;
    }
    target_invalidate(target);
}

bool target_clear(struct target *target, const struct clear_desc *clearing, struct error *error) {
    if (!renderer_flush(target->renderer, error))
        return false;
    target_postpone_clear(target, clearing);
    return true;
}

void target_miss(struct target *target, int frame) {
    target->oldest_missing_frame = older_frame(target->oldest_missing_frame, frame);
}

void target_note_read(const struct target *target) {
    struct renderer_stats *stats = &target->renderer->stats;
    stats->missing_read = older_frame(stats->missing_read, target->oldest_missing_frame);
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
