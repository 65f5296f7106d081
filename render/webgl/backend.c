#include "render/webgl/backend.h"

#include "raster/base/limits.h"
#include "render/version2.h"
#include "render/webgl/batch/batch.h"
#include "render/webgl/guides.h"
#include "render/webgl/text.h"

enum { MAX_STROKED_STEPS = 50 };

void webgl_reshape(struct canvas *canvas, bool is_resized) {
    if (canvas->dialect)
        canvas->dialect->reshape(canvas, is_resized);
}

void webgl_reset(struct canvas *canvas) {
    if (!canvas->dialect)
        canvas->state.style.tint = glms_vec4_one();
    canvas->state.target->clip = STENCIL_OFF;
}

void webgl_begin_frame(struct canvas *canvas) {
    target_postpone_clear(canvas->surface, &(struct clear_desc){ PLANE_DEPTH, .depth = 1 });
    if (canvas->dialect)
        canvas->dialect->begin_frame(canvas);
}

// A frame's only batch needs no depth test if its shapes are flat and go from back to front. That
// spares clearing the depth too.
static bool can_skip_depth(const struct canvas *canvas) {
    const struct renderer *renderer = canvas->renderer;
    const struct clear_desc *clear = &canvas->surface->pending_clear;
    return renderer->batch && renderer->pending == &renderer->batch->batcher &&
           renderer->batch->is_layered && renderer->pass.target == canvas->surface &&
           clear->planes & PLANE_DEPTH && clear->depth >= 1;
}

bool webgl_end_frame(struct canvas *canvas, struct error *error) {
    struct renderer *renderer = canvas->renderer;
    if (renderer->frame > 0 && !draw_debug_guides(canvas, error))
        return false;
    if (can_skip_depth(canvas))
        renderer->pass.pipeline.skips_depth_test = true;
    return renderer_flush(renderer, error);
}

void webgl_pop(struct canvas *canvas) {
    struct target *target = canvas->state.target;
    if (canvas->stack.count <= target->clip_depth)
        target->clip = STENCIL_OFF;
}

bool webgl_begin_clip(struct canvas *canvas, struct error *error) {
    struct target *target = canvas->state.target;
    if (target->desc.lacks_depth)
        return fail(error, ERROR_INPUT, "a clip needs a framebuffer with depth and stencil");
    if (!target_clear(target, &(struct clear_desc){ .planes = PLANE_STENCIL }, error))
        return false;
    target->clip = STENCIL_MARK;
    target->clip_depth = 0;
    return true;
}

void webgl_end_clip(struct canvas *canvas) {
    struct target *target = canvas->state.target;
    target->clip = canvas->inverts_clip ? STENCIL_OUTSIDE : STENCIL_INSIDE;
    target->clip_depth = canvas->stack.count;
}

// In this mode p5.js 1 rounds a corner with a parabola, and p5.js 2 with a quarter circle.
static bool rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii,
                         struct error *error) {
    const float circle_pull = 0.5523F, control_length = 1.738F; // for a radius of 1
    if (!version2_is_used(canvas))
        return webgl_rounded_rect(canvas, box, radii, 2.0F / 3, error);
    const float steps = ceilf(control_length * glms_vec4_max(radii) * canvas->path.curve_density);
    canvas->settings.curve_detail = (int)glm_clamp(steps, 1, MAX_DETAIL);
    return webgl_rounded_rect(canvas, box, radii, circle_pull, error);
}

static bool is_stroked(const struct canvas *canvas, int steps, struct error *error) {
    const struct style *style = &canvas->state.style;
    if (steps > MAX_STROKED_STEPS && style->has_stroke && style->is_stroke_set)
        warn(error, "p5.js draws no stroke on an ellipse or arc whose detail is over %d",
             MAX_STROKED_STEPS);
    return steps <= MAX_STROKED_STEPS;
}

static bool ellipse(struct canvas *canvas, struct rectangle box, int detail, struct error *error) {
    const int steps = detail > 0 ? detail : ELLIPSE_STEPS;
    return webgl_ellipse(canvas, box, steps, is_stroked(canvas, steps, error), error);
}

static bool arc(struct canvas *canvas, struct rectangle box, const struct arc *part,
                struct error *error) {
    const int steps = part->detail > 0 ? part->detail : ELLIPSE_STEPS;
    return webgl_arc(canvas, box, part, steps, is_stroked(canvas, steps, error), error);
}

static bool background_image(struct canvas *canvas, struct image_source *source, float opacity,
                             struct error *error) {
    return (opacity < 1 ? draw_clear_depth(canvas, 1, error)
                        : webgl_clear(canvas, (vec4s){ 0 }, error)) &&
           webgl_cover(canvas, source, (vec4s){ { 1, 1, 1, opacity } }, error);
}

static bool text(struct canvas *canvas, struct text_block block, struct error *error) {
    return webgl_draw_text(canvas, &block, &(struct text_paint){ .fill = canvas->state.style.fill },
                           error);
}

const struct backend webgl_backend = {
    SHARED_GL_ENTRIES,
    .reshape = webgl_reshape,
    .rounded_rect = rounded_rect,
    .ellipse = ellipse,
    .arc = arc,
    .background = webgl_clear,
    .background_image = background_image,
    .text = text,
};
