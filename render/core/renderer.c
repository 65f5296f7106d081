// A renderer's frames, its output and its snapshots.
#include "render/renderer.h"

#include <string.h>

#include "raster/base/clock.h"
#include "raster/paint/surface.h"
#include "render/core/resolve.h"
#include "render/core/shared_paint_pool.h"
#include "render/gl/program.h"

struct renderer *renderer_create(const struct renderer_desc *desc) {
    struct renderer *renderer = memory_zeroed(1, sizeof *renderer);
    renderer->desc = *desc;
    renderer->is_skipping = !desc->devices;
    return renderer;
}

void renderer_destroy(struct renderer *renderer) {
    if (!renderer)
        return;
    pool_free(&renderer->pool);
    shared_paint_pool_release(renderer->paint_pool);
    texture_destroy(&renderer->blank);
    if (renderer->device)
        programs_trim(renderer->device);
    free(renderer);
}

static bool check_device(const struct renderer *renderer, struct error *error) {
    return !renderer->device || device_check(renderer->device, error);
}

void renderer_begin_frame(struct renderer *renderer, int frame, bool skip) {
    renderer->frame = frame;
    renderer->is_skipping = skip || !renderer->desc.devices;
}

bool renderer_collect(struct renderer *renderer, struct error *error) {
    if (!renderer_flush(renderer, error))
        return false;
    renderer->pass = (struct pass){ 0 };
    if (!renderer->is_saved) // a snapshot may refer to objects that nothing else does
        pool_collect(&renderer->pool);
    return true;
}

bool renderer_end_frame(struct renderer *renderer, struct error *error) {
    return renderer_collect(renderer, error) &&
           (renderer->is_skipping || check_device(renderer, error));
}

bool renderer_is_skipping(const struct renderer *renderer) {
    return renderer->is_skipping;
}

struct fonts *renderer_fonts(const struct renderer *renderer) {
    return renderer->desc.fonts;
}

struct renderer_stats renderer_stats(const struct renderer *renderer) {
    return renderer->stats;
}

int renderer_oldest_missing_frame(const struct renderer *renderer) {
    return older_frame(renderer->output ? renderer->output->oldest_missing_frame : 0,
                       renderer->stats.missing_read);
}

struct pixel_size renderer_size(const struct renderer *renderer) {
    return (struct pixel_size){ renderer->output->pixel_width, renderer->output->pixel_height };
}

struct tile renderer_tile(const struct renderer *renderer) {
    return renderer->output ? renderer->output->tile : (struct tile){ .count = 1 };
}

struct output_snapshot {
    struct bitmap *bitmap;
    struct shared_paint_pool *pool; // which may still be painting the bitmap
};

struct output_snapshot *renderer_snapshot(struct renderer *renderer) {
    if (!renderer->output->is_flat)
        return NULL;
    struct output_snapshot *snapshot = memory_zeroed(1, sizeof *snapshot);
    snapshot->bitmap = surface_snapshot(renderer->output->raster);
    snapshot->pool = shared_paint_pool_retain(renderer->paint_pool);
    return snapshot;
}

void output_snapshot_read_row(struct output_snapshot *snapshot, int y, uint8_t *row) {
    const size_t stride = (size_t)bitmap_width(snapshot->bitmap) * 4;
    memcpy(row, bitmap_pixels(snapshot->bitmap) + (size_t)y * stride, stride);
}

void output_snapshot_read(struct output_snapshot *snapshot, uint8_t *pixels) {
    const size_t stride = (size_t)bitmap_width(snapshot->bitmap) * 4;
    for (int y = bitmap_height(snapshot->bitmap) - 1; y >= 0; y--, pixels += stride)
        output_snapshot_read_row(snapshot, y, pixels);
}

void output_snapshot_free(struct output_snapshot *snapshot) {
    bitmap_release(snapshot->bitmap);
    shared_paint_pool_release(snapshot->pool);
    free(snapshot);
}

bool renderer_read(struct renderer *renderer, uint8_t *pixels, struct error *error) {
    struct output_snapshot *snapshot = renderer_snapshot(renderer);
    if (snapshot) {
        output_snapshot_read(snapshot, pixels);
        output_snapshot_free(snapshot);
        return true;
    }
    const double start = thread_seconds();
    const bool is_read = target_read(renderer->output, pixels, error);
    renderer->stats.device_seconds += thread_seconds() - start;
    return is_read && check_device(renderer, error);
}

bool renderer_save(struct renderer *renderer, struct error *error) {
    const struct device *device = renderer->device;
    if (device && !framebuffer_can_duplicate())
        return fail(error, ERROR_SYSTEM,
                    "motion blur needs OpenGL ES 3.2 or GL_OES_copy_image, which %s lacks; try "
                    "--device software",
                    device->renderer);
    renderer->is_saved = true;
    array_each (slot, &renderer->pool.slots) {
        struct resource *resource = slot->resource;
        if (resource && resource->kind->save) {
            resource->was_saved = true;
            resource->kind->save(resource);
        }
    }
    return check_device(renderer, error);
}

void renderer_restore(struct renderer *renderer) {
    array_each (slot, &renderer->pool.slots)
        if (slot->resource && slot->resource->was_saved)
            slot->resource->kind->restore(slot->resource);
    // With the saved state back in place, all that it refers to is reachable again.
    pool_collect(&renderer->pool);
}

void renderer_forget(struct renderer *renderer) {
    renderer->is_saved = false;
}
