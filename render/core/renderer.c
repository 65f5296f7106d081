#include "render/renderer.h"

#include "raster/base/clock.h"
#include "render/gl/program.h"
#include "render/shapes.h"
#include "render/solids.h"
#include "render/webgl/batch/batch.h"

enum { DEFAULT_SIDE = 400, DEFAULT_SAMPLES = 4 };

struct renderer *renderer_create(const struct renderer_desc *desc) {
    struct renderer *renderer = memory_zeroed(1, sizeof *renderer);
    renderer->desc = *desc;
    renderer->is_skipping = !desc->device;
    renderer->batch = batch_create();
    renderer->solids = solids_create();
    struct error unused = { 0 }; // the default size is within every limit
    renderer->canvas = canvas_create(renderer,
                                     &(struct target_desc){ .width = DEFAULT_SIDE,
                                                            .height = DEFAULT_SIDE,
                                                            .samples = DEFAULT_SAMPLES },
                                     false, &unused);
    if (desc->device) {
        renderer->blank = texture_create(&(struct texture_desc){ .width = 1, .height = 1 });
        texture_write(&renderer->blank, 0, 1, (uint8_t[4]){ 0 });
    }
    return renderer;
}

void renderer_destroy(struct renderer *renderer) {
    if (!renderer)
        return;
    resources_destroy(&renderer->resources);
    batch_destroy(renderer->batch);
    solids_destroy(renderer->solids);
    texture_destroy(&renderer->blank);
    if (renderer->desc.device)
        programs_trim(renderer->desc.device);
    free(renderer);
}

void renderer_begin_frame(struct renderer *renderer, int frame, bool skip) {
    struct canvas *canvas = renderer->canvas;
    renderer->frame = frame;
    renderer->is_skipping = skip || !renderer->desc.device;
    canvas_reset(canvas);
    target_postpone_clear(canvas->surface, &(struct clearing){ PLANE_DEPTH, .depth = 1 });
    if (canvas->dialect)
        canvas->dialect->begin_frame(canvas);
}

// A flat drawing that is the first to use the canvas's depth, and the last, passes every test and
// leaves nothing that is read. That spares clearing the depth too.
static bool can_do_without_depth(const struct renderer *renderer) {
    const struct target *target = renderer->pass.target;
    return renderer->batch->is_layered && target == renderer->canvas->surface &&
           target->due.planes & PLANE_DEPTH && target->due.depth >= 1;
}

bool renderer_end_frame(struct renderer *renderer, struct error *error) {
    if (renderer->frame > 0 &&
        !(canvas_finish(renderer->canvas, error) && draw_debug_guides(renderer->canvas, error)))
        return false;
    if (renderer->waiting == &renderer->batch->batcher && can_do_without_depth(renderer))
        renderer->pass.pipeline.skips_depth_test = true;
    if (!renderer_flush(renderer, error))
        return false;
    renderer->pass = (struct pass){ 0 };
    if (!renderer->is_saved)
        resources_collect(&renderer->resources);
    return renderer->is_skipping || device_check(renderer->desc.device, error);
}

int renderer_oldest_missing_frame(const struct renderer *renderer) {
    return older_frame(renderer->canvas->surface->oldest_missing_frame,
                       renderer->oldest_missing_read);
}

struct renderer_stats renderer_stats(const struct renderer *renderer) {
    return (struct renderer_stats){ renderer->draw_calls, renderer->device_seconds,
                                    renderer->oldest_missing_read };
}

struct pixel_size renderer_size(const struct renderer *renderer) {
    const struct target *surface = renderer->canvas->surface;
    return (struct pixel_size){ surface->pixel_width, surface->pixel_height };
}

bool renderer_read(struct renderer *renderer, uint8_t *pixels, struct error *error) {
    const double start = thread_seconds();
    const bool is_read = target_read(renderer->canvas->surface, pixels, error);
    renderer->device_seconds += thread_seconds() - start;
    return is_read && device_check(renderer->desc.device, error);
}

bool renderer_save(struct renderer *renderer, struct error *error) {
    const struct device *device = renderer->desc.device;
    if (device && device->version < 320)
        return fail(error, ERROR_SYSTEM,
                    "motion blur needs OpenGL ES 3.2, which %s lacks; try --device software",
                    device->renderer);
    renderer->is_saved = true;
    for (struct resource *resource = renderer->resources; resource; resource = resource->next) {
        resource->was_saved = true;
        if (resource->kind->save)
            resource->kind->save(resource);
    }
    return !device || device_check(device, error);
}

void renderer_restore(struct renderer *renderer) {
    for (struct resource *resource = renderer->resources; resource; resource = resource->next)
        if (resource->was_saved && resource->kind->restore)
            resource->kind->restore(resource);
    // With the saved state back in place, all that it points to is reachable again.
    resources_collect(&renderer->resources);
}

void renderer_forget(struct renderer *renderer) {
    renderer->is_saved = false;
}

bool renderer_flush(struct renderer *renderer, struct error *error) {
    struct batcher *waiting = renderer->waiting;
    if (!waiting)
        return true;
    renderer->waiting = NULL;
    const struct pass pass = renderer->pass;
    const bool drawn = waiting->flush(waiting, renderer, error);
    renderer->pass = pass; // undoes the batcher's refinements
    return drawn;
}

static bool passes_equal(const struct pass *a, const struct pass *b) {
    const struct pipeline *p = &a->pipeline, *q = &b->pipeline;
    return a->target == b->target && p->blend == q->blend && p->stencil == q->stencil &&
           p->culling == q->culling && p->skips_depth_test == q->skips_depth_test &&
           p->skips_depth_write == q->skips_depth_write &&
           p->front_is_clockwise == q->front_is_clockwise;
}

bool renderer_begin_pass(struct renderer *renderer, struct batcher *batcher,
                         const struct pass *pass, struct error *error) {
    if (batcher && renderer->waiting == batcher && passes_equal(&renderer->pass, pass))
        return true;
    if (!renderer_flush(renderer, error))
        return false;
    renderer->waiting = batcher;
    renderer->pass = *pass;
    return true;
}

bool renderer_draw(struct renderer *renderer, const struct draw_call *call, struct error *error) {
    const struct pipeline *pipeline = &renderer->pass.pipeline;
    const bool is_color_only = pipeline->skips_depth_test && pipeline->stencil == STENCIL_OFF;
    const double start = thread_seconds();
    if (!target_bind(renderer->pass.target, is_color_only ? PLANE_COLOR : ALL_PLANES,
                     renderer->pass.margins, error))
        return false;
    program_use(renderer->desc.device, call->program);
    draw_submit(call, pipeline);
    renderer->draw_calls++;
    renderer->device_seconds += thread_seconds() - start;
    return true;
}
