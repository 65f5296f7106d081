#include "render/flat/context_drawing.h"

#include "raster/paint/hit_test.h"
#include "raster/vector/recording.h"
#include "render/canvas.h"
#include "render/core/sampling.h"

struct shared_text_painter {
    struct resource resource;
    struct text_painter *painter;
};

static void destroy_text_painter(struct resource *resource) {
    text_painter_destroy(((struct shared_text_painter *)resource)->painter);
    free(resource);
}

struct text_painter *context2d_text_painter(const struct context2d *context) {
    static const struct resource_kind kind = { .destroy = destroy_text_painter };
    struct renderer *renderer = context->target->renderer;
    if (!renderer->text_painter) {
        struct shared_text_painter *shared = memory_zeroed(1, sizeof *shared);
        pool_add(&renderer->pool, &shared->resource, &kind);
        resource_keep(renderer, &shared->resource);
        shared->painter = text_painter_create(renderer_fonts(renderer));
        renderer->text_painter = shared;
    }
    return renderer->text_painter->painter;
}

static const struct path2d *or_current(struct context2d *context, const struct path2d *path) {
    return path ? path : context2d_path(context);
}

void context2d_fill(struct context2d *context, const struct path2d *path, enum fill_rule rule) {
    if (!context2d_begin_drawing(context))
        return;
    const struct paint paint = context2d_use_paint(context, &context->state.fill);
    surface_fill_path(context->target->raster, &context->state.draw, &paint,
                      or_current(context, path), rule);
}

void context2d_stroke(struct context2d *context, const struct path2d *path) {
    if (!context2d_begin_drawing(context))
        return;
    const struct paint paint = context2d_use_paint(context, &context->state.stroke);
    surface_stroke_path(context->target->raster, &context->state.draw, &paint,
                        or_current(context, path), &context->state.pen);
}

void context2d_clip(struct context2d *context, const struct path2d *path, enum fill_rule rule) {
    const struct draw_state *state = &context->state.draw;
    const struct target *target = context->target;
    context2d_set_clip(context, clip_region_intersect(state->clip, or_current(context, path),
                                                      &state->transform, rule, target->pixel_width,
                                                      target->pixel_height));
}

bool context2d_is_in_path(struct context2d *context, const struct path2d *path, enum fill_rule rule,
                          struct point2 point) {
    return hit_test_fill(or_current(context, path), &context->state.draw.transform, rule, point);
}

bool context2d_is_in_stroke(struct context2d *context, const struct path2d *path,
                            struct point2 point) {
    return hit_test_stroke(or_current(context, path), &context->state.draw.transform,
                           &context->state.pen, point);
}

void context2d_paint_rect(struct context2d *context, const struct draw_state *state,
                          const struct context2d_paint *paint, struct rect2 rect) {
    struct target *target = context->target;
    const struct paint used = paint ? context2d_use_paint(context, paint) : (struct paint){ 0 };
    if ((target->oldest_missing_frame || target->renderer->is_skipping) &&
        surface_would_cover(target->raster, state, paint ? &used : NULL, rect)) {
        target->oldest_missing_frame =
            paint && paint->object ? paint->object->oldest_missing_frame : 0;
        target_invalidate(target);
    } else if (!context2d_begin_drawing(context)) {
        return;
    }
    if (paint)
        surface_fill_rect(target->raster, state, &used, rect);
    else
        surface_clear_rect(target->raster, state, rect);
}

void context2d_fill_rect(struct context2d *context, struct rect2 rect) {
    context2d_paint_rect(context, &context->state.draw, &context->state.fill, rect);
}

void context2d_clear_rect(struct context2d *context, struct rect2 rect) {
    context2d_paint_rect(context, &context->state.draw, NULL, rect);
}

void context2d_stroke_rect(struct context2d *context, struct rect2 rect) {
    if (!context2d_begin_drawing(context))
        return;
    const struct paint paint = context2d_use_paint(context, &context->state.stroke);
    surface_stroke_rect(context->target->raster, &context->state.draw, &paint, rect,
                        &context->state.pen);
}

static bool paint_text(struct context2d *context, const struct context2d_text *text,
                       bool is_stroked, struct error *error) {
    const struct context2d_state *state = &context->state;
    if (!context2d_begin_drawing(context))
        return true;
    const struct paint paint =
        context2d_use_paint(context, is_stroked ? &state->stroke : &state->fill);
    const struct text_target target = { context->target->raster, &state->draw,
                                        .fill = is_stroked ? NULL : &paint,
                                        .stroke = is_stroked ? &paint : NULL, .pen = &state->pen };
    const struct canvas_text line = { text->text, text->length,    text->x,
                                      text->y,    text->max_width, text->has_max_width };
    return canvas_text_draw(context2d_text_painter(context), &target, &state->text, &line, error);
}

bool context2d_fill_text(struct context2d *context, const struct context2d_text *text,
                         struct error *error) {
    return paint_text(context, text, false, error);
}

bool context2d_stroke_text(struct context2d *context, const struct context2d_text *text,
                           struct error *error) {
    return paint_text(context, text, true, error);
}

bool context2d_measure_text(struct context2d *context, const char *text, size_t length,
                            struct text_metrics *metrics, struct error *error) {
    return canvas_text_measure(context2d_text_painter(context), &context->state.text,
                               &(struct canvas_text){ .text = text, .length = length }, metrics,
                               error);
}

bool context2d_place_image(struct context2d *context, const struct draw_state *state,
                           struct image_source *source, const struct bitmap_placement *placement,
                           struct error *error) {
    target_inherit(context->target, source);
    if (!context2d_begin_drawing(context))
        return true;
    struct bitmap *bitmap = image_source_bitmap(source, error);
    if (!bitmap)
        return false;
    const struct rgba *tint = placement->tint;
    const bool whitens = tint && canvas_settings(context->target->canvas)->has_p5_quirks &&
                         (tint->r < 1 || tint->g < 1 || tint->b < 1);
    struct recording *recording = recording_of(context->target->raster);
    recording_set_image_origin(
        recording, (struct image_origin){
                       .canvas = recording_of(source->target ? source->target->raster : NULL) });
    surface_draw_image(context->target->raster, state, whitens ? bitmap_whitened(bitmap) : bitmap,
                       placement);
    recording_set_image_origin(recording, (struct image_origin){ 0 });
    bitmap_release(bitmap);
    return true;
}

bool context2d_draw_image(struct context2d *context, struct image_source *source, struct rect2 from,
                          struct rect2 to, struct error *error) {
    return context2d_place_image(context, &context->state.draw, source,
                                 &(struct bitmap_placement){ from, to, NULL }, error);
}

void context2d_read_pixels(struct context2d *context, struct region region, uint8_t *pixels) {
    target_note_read(context->target);
    surface_read_pixels(context->target->raster, region.x, region.y, region.width, region.height,
                        pixels);
}

static bool covers(struct region region, const struct target *target) {
    return region.x <= 0 && region.y <= 0 &&
           (int64_t)region.x + region.width >= target->pixel_width &&
           (int64_t)region.y + region.height >= target->pixel_height;
}

void context2d_write_pixels(struct context2d *context, struct region region, const uint8_t *pixels,
                            size_t stride) {
    struct target *target = context->target;
    if (covers(region, target)) {
        target->oldest_missing_frame = 0;
        target_invalidate(target);
    } else if (!context2d_begin_drawing(context)) {
        return;
    }
    surface_write_pixels(target->raster, region.x, region.y, region.width, region.height, pixels,
                         stride);
}
