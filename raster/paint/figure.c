#include "raster/paint/figure.h"

#include "raster/paint/stroker.h"

struct affine bitmap_placement_transform(const struct bitmap_placement *placement,
                                         const struct affine *transform) {
    const struct rect2 from = placement->source, to = placement->destination;
    struct affine result = *transform;
    affine_translate(&result, to.x, to.y);
    affine_scale(&result, to.width / from.width, to.height / from.height);
    affine_translate(&result, -from.x, -from.y);
    return result;
}

struct figure figure_of_path(const struct path2d *path, enum fill_rule rule,
                             const struct pen *pen) {
    struct figure figure = { .kind = FIGURE_PATH, .rule = rule, .pen = pen, .path = path };
    const struct point2 *p = path->points.items;
    if (path->is_ellipse) {
        const int quarter = PATH2D_ELLIPSE_POINTS / 4;
        const struct point2 center = point2_mix(p[0], p[2 * quarter], 0.5);
        const struct point2 x = point2_subtract(p[0], center);
        const struct point2 y = point2_subtract(p[quarter], center);
        figure.kind = FIGURE_ELLIPSE;
        figure.ellipse = (struct affine){ x.x, x.y, y.x, y.y, center.x, center.y };
    } else if (pen && path->verbs.count == 2 && path->verbs.items[1] == PATH2D_LINE) {
        figure.kind = FIGURE_LINE;
        figure.line[0] = p[0];
        figure.line[1] = p[1];
    } else if (path2d_is_rect(path, &figure.rect)) {
        figure.kind = FIGURE_RECT;
    }
    return figure;
}

bool figure_of_image(struct figure *figure, struct bitmap *bitmap,
                     const struct bitmap_placement *placement) {
    if (!rect2_is_finite(placement->source) || !rect2_is_finite(placement->destination))
        return false;
    const struct box2 source = box2_of_rect(placement->source);
    const struct box2 destination = box2_of_rect(placement->destination);
    const struct box2 cut =
        box2_intersect(source, (struct box2){ 0, 0, bitmap_width(bitmap), bitmap_height(bitmap) });
    if (box2_is_empty(cut) || box2_is_empty(destination))
        return false;
    const double scale_x = fabs(placement->destination.width / placement->source.width);
    const double scale_y = fabs(placement->destination.height / placement->source.height);
    const struct box2 shown = { destination.left + (cut.left - source.left) * scale_x,
                                destination.top + (cut.top - source.top) * scale_y,
                                destination.right + (cut.right - source.right) * scale_x,
                                destination.bottom + (cut.bottom - source.bottom) * scale_y };
    *figure = (struct figure){
        .kind = FIGURE_IMAGE,
        .image = { bitmap, { rect2_of_box(cut), rect2_of_box(shown), placement->tint } },
    };
    return true;
}

const struct path2d *figure_outline(const struct figure *figure, struct path2d *scratch) {
    if (figure->path)
        return figure->path;
    path2d_clear(scratch);
    if (figure->kind == FIGURE_ELLIPSE) {
        path2d_arc(scratch, 0, 0, 1, 0, 2 * M_PI, false);
        path2d_close(scratch);
        path2d_transform(scratch, &figure->ellipse);
    } else if (figure->kind == FIGURE_LINE) {
        path2d_move_to(scratch, figure->line[0].x, figure->line[0].y);
        path2d_line_to(scratch, figure->line[1].x, figure->line[1].y);
    } else {
        path2d_rect(scratch, figure->kind == FIGURE_RECT ? figure->rect
                                                         : figure->image.placement.destination);
    }
    return scratch;
}

static struct box2 glyph_bounds(const struct glyph_bitmap *glyphs, size_t count) {
    struct box2 box = { INFINITY, INFINITY, -INFINITY, -INFINITY };
    for (const struct glyph_bitmap *glyph = glyphs; glyph < glyphs + count; glyph++)
        box = (struct box2){ lesser(box.left, glyph->x), lesser(box.top, glyph->y),
                             greater(box.right, (double)glyph->x + bitmap_width(glyph->bitmap)),
                             greater(box.bottom, (double)glyph->y + bitmap_height(glyph->bitmap)) };
    return box;
}

static struct box2 user_bounds(const struct figure *figure) {
    const struct affine *m = &figure->ellipse;
    switch (figure->kind) {
    case FIGURE_RECT: return box2_of_rect(figure->rect);
    case FIGURE_LINE: return box2_of_points(figure->line, 2);
    case FIGURE_IMAGE: return box2_of_rect(figure->image.placement.destination);
    case FIGURE_ELLIPSE: {
        const double x = point2_length((struct point2){ m->a, m->c });
        const double y = point2_length((struct point2){ m->b, m->d });
        return (struct box2){ m->e - x, m->f - y, m->e + x, m->f + y };
    }
    default: return path2d_control_box(figure->path);
    }
}

struct box2 figure_bounds(const struct figure *figure, const struct affine *transform) {
    if (figure->kind == FIGURE_GLYPHS)
        return glyph_bounds(figure->glyphs.items, figure->glyphs.count);
    const struct box2 user = user_bounds(figure), none = { 0 };
    // The browser draws nothing, not even caps, for a path that is all one point.
    if (user.left == user.right && user.top == user.bottom)
        return none;
    const struct box2 box =
        affine_apply_box(transform, figure->pen ? box2_grow(user, pen_reach(figure->pen)) : user);
    if (!box2_contains(box2_grow(none, MAX_DEVICE_COORDINATE), box))
        return none;
    // A hairline is wider than its pen.
    return figure->pen ? box2_grow(box, 1.5) : box;
}
