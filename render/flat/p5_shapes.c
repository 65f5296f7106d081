#include "render/flat/p5_shapes.h"

struct path2d *flat_start_path(struct canvas *canvas) {
    if (!canvas->is_clipping)
        context2d_begin_path(canvas->context);
    return context2d_path(canvas->context);
}

void flat_paint_path(struct canvas *canvas) {
    if (canvas->is_clipping)
        return;
    if (canvas->state.style.has_fill)
        context2d_fill(canvas->context, NULL, FILL_NONZERO);
    if (canvas->state.style.has_stroke)
        context2d_stroke(canvas->context, NULL);
}

// Makes the ellipse the current path, or adds it to the clip. True if it is to be drawn now.
static bool start_ellipse(struct canvas *canvas, struct point2 center, struct point2 radii) {
    struct context2d *context = canvas->context;
    if (!canvas->is_clipping) {
        context2d_set_outline(context, (struct pending_outline){ OUTLINE_ELLIPSE, center, radii });
        return context2d_begin_drawing(context);
    }
    struct path2d *path = context2d_path(context);
    path2d_ellipse(path,
                   &(struct elliptic_arc){ center.x, center.y, radii.x, radii.y, .end = 2 * M_PI });
    path2d_close(path);
    return false;
}

static void fill_ellipse(struct context2d *context, struct point2 center, struct point2 radii) {
    const struct paint paint = context2d_use_paint(context, &context->state.fill);
    surface_fill_ellipse(context->target->raster, &context->state.draw, &paint, center, radii);
}

// A point is a disc, whatever the cap, filled with what p5.js believes the stroke to be.
bool flat_point(struct canvas *canvas, vec3s at, struct error *error) {
    (void)error;
    struct flat_canvas *flat = flat_of(canvas);
    const double radius = flat->context.state.pen.width / 2;
    const struct point2 center = { at.x, at.y }, radii = { radius, radius };
    const struct believed_paint fill = flat->memory.fill;
    if (!canvas->is_clipping)
        flat_set_fill(flat, &flat->memory.stroke);
    if (start_ellipse(canvas, center, radii)) {
        struct context2d *context = &flat->context;
        const struct paint paint = context2d_use_paint(context, &context->state.fill);
        surface_draw_point(context->target->raster, &context->state.draw, &paint, center, radius);
    }
    flat_set_fill(flat, &fill);
    return true;
}

bool flat_ellipse(struct canvas *canvas, struct rectangle box, int detail, struct error *error) {
    (void)detail, (void)error;
    struct context2d *context = canvas->context;
    const struct point2 radii = { box.width / 2.0, box.height / 2.0 };
    const struct point2 center = { box.x + radii.x, box.y + radii.y };
    if (!flat_has_paint(canvas) || !start_ellipse(canvas, center, radii))
        return true;
    if (canvas->state.style.has_fill)
        fill_ellipse(context, center, radii);
    if (canvas->state.style.has_stroke) {
        const struct paint paint = context2d_use_paint(context, &context->state.stroke);
        surface_stroke_ellipse(context->target->raster, &context->state.draw, &paint, center, radii,
                               &context->state.pen);
    }
    return true;
}

bool flat_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error) {
    (void)error;
    struct context2d *context = canvas->context;
    const struct point2 start = { from.x, from.y }, end = { to.x, to.y };
    if (canvas->is_clipping) {
        struct path2d *path = context2d_path(context);
        path2d_move_to(path, start.x, start.y);
        path2d_line_to(path, end.x, end.y);
        return true;
    }
    context2d_set_outline(context, (struct pending_outline){ OUTLINE_LINE, start, end });
    if (!context2d_begin_drawing(context))
        return true;
    const struct paint paint = context2d_use_paint(context, &context->state.stroke);
    surface_stroke_line(context->target->raster, &context->state.draw, &paint, start, end,
                        &context->state.pen);
    return true;
}

static bool draw_polygon(struct canvas *canvas, const vec2s *corners, int count) {
    if (!flat_has_paint(canvas))
        return true;
    struct path2d *path = flat_start_path(canvas);
    path2d_move_to(path, corners[0].x, corners[0].y);
    for (int i = 1; i < count; i++)
        path2d_line_to(path, corners[i].x, corners[i].y);
    path2d_close(path);
    flat_paint_path(canvas);
    return true;
}

bool flat_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error) {
    (void)error;
    return draw_polygon(canvas, corners, 3);
}

bool flat_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
               struct error *error) {
    (void)detail, (void)error;
    vec2s points[4];
    for (int i = 0; i < 4; i++)
        points[i] = (vec2s){ { corners[i].x, corners[i].y } };
    return draw_polygon(canvas, points, 4);
}

bool flat_rect(struct canvas *canvas, struct rectangle box, struct grid_detail detail,
               struct error *error) {
    (void)detail, (void)error;
    struct context2d *context = canvas->context;
    const struct rect2 rect = rect2_of(box);
    if (!flat_has_paint(canvas))
        return true;
    if (canvas->is_clipping) {
        path2d_rect(context2d_path(context), rect);
        return true;
    }
    context2d_set_outline(
        context,
        (struct pending_outline){ OUTLINE_RECT, { rect.x, rect.y }, { rect.width, rect.height } });
    if (canvas->state.style.has_fill)
        context2d_fill_rect(context, rect);
    if (canvas->state.style.has_stroke)
        context2d_stroke_rect(context, rect);
    return true;
}

bool flat_rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii,
                       struct error *error) {
    (void)error;
    if (!flat_has_paint(canvas))
        return true;
    struct point2 corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = (struct point2){ radii.raw[i], radii.raw[i] };
    path2d_round_rect(flat_start_path(canvas), rect2_of(box), corners);
    flat_paint_path(canvas);
    return true;
}

static void trace_arc(struct canvas *canvas, const struct elliptic_arc *arc, enum arc_mode mode) {
    struct path2d *path = flat_start_path(canvas);
    path2d_ellipse(path, arc);
    if (mode == ARC_PIE)
        path2d_line_to(path, arc->x, arc->y);
    if (mode != ARC_OPEN)
        path2d_close(path);
}

// With no mode, an arc is filled as a pie and stroked open.
bool flat_arc(struct canvas *canvas, struct rectangle box, const struct arc *arc,
              struct error *error) {
    (void)error;
    const double x = box.width / 2.0, y = box.height / 2.0;
    const struct elliptic_arc curve = { box.x + x, box.y + y,           x,
                                        y,         .start = arc->start, .end = arc->stop };
    const bool is_pie = arc->mode == ARC_DEFAULT || arc->mode == ARC_PIE;
    if (canvas->state.style.has_fill) {
        trace_arc(canvas, &curve, is_pie ? ARC_PIE : ARC_CHORD);
        if (!canvas->is_clipping)
            context2d_fill(canvas->context, NULL, FILL_NONZERO);
    }
    if (canvas->state.style.has_stroke) {
        trace_arc(canvas, &curve, arc->mode == ARC_DEFAULT ? ARC_OPEN : arc->mode);
        if (!canvas->is_clipping)
            context2d_stroke(canvas->context, NULL);
    }
    return true;
}
