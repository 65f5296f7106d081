// The table of p5.js's 2D mode, and its text.
#include "render/flat/context_drawing.h"
#include "render/flat/hand_over.h"
#include "render/flat/p5_filters.h"
#include "render/flat/p5_images.h"
#include "render/flat/p5_shapes.h"
#include "render/flat/p5_vertices.h"
#include "render/flat/text_p5.h"

// Unlike a WEBGL canvas, this one keeps its tint and its clip from frame to frame.
static void keep_state(struct canvas *canvas) {
    (void)canvas;
}

static bool end_frame(struct canvas *canvas, struct error *error) {
    return renderer_flush(canvas->renderer, error);
}

static struct flat_text_style text_style_of(const struct canvas *canvas) {
    return (struct flat_text_style){ &canvas->state.style.text, &canvas->context->state.text };
}

// Text is black until fill() has been called, and has no stroke until stroke() has.
static bool text(struct canvas *canvas, struct text_block block, struct error *error) {
    const struct style *style = &canvas->state.style;
    struct context2d *context = canvas->context;
    if (!flat_has_paint(canvas))
        return true;
    if (canvas->settings.has_p5_quirks) // p5.js draws text between a push() and a pop()
        flat_read_back_paints(flat_of(canvas));
    if (!canvas->is_clipping && !context2d_begin_drawing(context))
        return true;
    const struct paint fill = style->is_fill_set
                                  ? context2d_use_paint(context, &context->state.fill)
                                  : (struct paint){ .color = { .a = 1 } };
    const struct paint stroke = context2d_use_paint(context, &context->state.stroke);
    const struct text_target target = {
        context->target->raster,
        &context->state.draw,
        .fill = style->has_fill ? &fill : NULL,
        .stroke = style->has_stroke && style->is_stroke_set ? &stroke : NULL,
        .pen = &context->state.pen,
        .path = canvas->is_clipping ? context2d_path(context) : NULL,
    };
    return flat_text_draw(context2d_text_painter(context), &target, text_style_of(canvas), block,
                          false, error);
}

static bool text_width(struct canvas *canvas, const struct text_block *block, double *width,
                       struct error *error) {
    return flat_text_width(context2d_text_painter(canvas->context), text_style_of(canvas),
                           block->text, block->length, width, error);
}

static bool text_extent(struct canvas *canvas, enum text_extent which, double *extent,
                        struct error *error) {
    struct text_extents extents;
    if (!flat_text_extents(context2d_text_painter(canvas->context), &canvas->state.style.text,
                           &extents, error))
        return false;
    *extent = which == TEXT_ASCENT ? extents.ascent : extents.descent;
    return true;
}

const struct backend flat_backend = {
    .is_2d = true,
    .is_flat = true,

    .attach = flat_attach,
    .reshape = flat_reshape,
    .reset = keep_state,
    .begin_frame = keep_state,
    .end_frame = end_frame,
    .push = flat_push,
    .pop = flat_pop,
    .forget_pushes = flat_forget_pushes,
    .begin_clip = flat_begin_clip,
    .end_clip = flat_end_clip,
    .restyle = flat_restyle,
    .set_composite = flat_set_composite,
    .erase = flat_erase,
    .stop_erasing = flat_stop_erasing,
    .transform = flat_transform,
    .reset_transform = flat_reset_transform,
    .hand_over = flat_hand_over,

    .point = flat_point,
    .line = flat_line,
    .triangle = flat_triangle,
    .quad = flat_quad,
    .rect = flat_rect,
    .rounded_rect = flat_rounded_rect,
    .ellipse = flat_ellipse,
    .arc = flat_arc,

    .begin_path = flat_begin_path,
    .vertex = flat_vertex,
    .detach_vertex = flat_detach_vertex,
    .cubic_to = flat_cubic_to,
    .quadratic_to = flat_quadratic_to,
    .spline_to = flat_spline_to,
    .begin_contour = flat_begin_contour,
    .end_contour = flat_end_contour,
    .path_progress = flat_path_progress,
    .end_path = flat_end_path,

    .clear = flat_clear,
    .background = flat_background,
    .background_image = flat_background_image,
    .image = flat_image,
    .copy = flat_copy,
    .patch = flat_patch,
    .filter = flat_filter,
    .filter_pixels = flat_filter_pixels,
    .show_filtered = flat_show_filtered,

    .text = text,
    .text_width = text_width,
    .text_extent = text_extent,
};
