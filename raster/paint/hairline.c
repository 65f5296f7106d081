#include "raster/paint/hairline.h"

static const int64_t ONE = (int64_t)1 << 32;

// The browser's estimate, which is up to 12% long. So a turned stroke of one pixel is no hairline.
static double rough_length(double x, double y) {
    return greater(fabs(x), fabs(y)) + lesser(fabs(x), fabs(y)) / 2;
}

int hairline_weight(const struct pen *pen, const struct affine *transform) {
    const double across = pen->width * rough_length(transform->a, transform->b);
    const double down = pen->width * rough_length(transform->c, transform->d);
    // What single precision would round to 1 counts as 1.
    return across < 1 + 6e-8 && down < 1 + 6e-8 ? (int)((across + down) * 128 + 1e-5) : -1;
}

// A round cap is as long as the half disc's area.
double hairline_cap_length(enum pen_cap cap) {
    return cap == PEN_CAP_BUTT ? 0 : cap == PEN_CAP_ROUND ? M_PI / 8 : 0.5;
}

bool hairline_make(struct hairline *line, struct point2 from, struct point2 to, int width,
                   int height) {
    const struct box2 view = { -2, -2, width + 2, height + 2 };
    const struct point2 ends[] = { from, to };
    if (!point2_is_finite(point2_subtract(to, from)))
        return false;
    if (!box2_contains(view, box2_of_points(ends, 2))) {
        double enter, leave;
        if (!box2_cut_segment(view, from, to, &enter, &leave))
            return false;
        from = point2_mix(ends[0], ends[1], enter);
        to = point2_mix(ends[0], ends[1], leave);
        // With ends very far away, rounding alone can put the cuts anywhere along the line.
        from =
            (struct point2){ confined(from.x, -2, view.right), confined(from.y, -2, view.bottom) };
        to = (struct point2){ confined(to.x, -2, view.right), confined(to.y, -2, view.bottom) };
    }
    *line = (struct hairline){ (int32_t)((float)from.x * 64), (int32_t)((float)from.y * 64),
                               (int32_t)((float)to.x * 64), (int32_t)((float)to.y * 64) };
    return line->x0 != line->x1 || line->y0 != line->y1;
}

struct box2 hairline_bounds(const struct hairline *line) {
    const struct point2 ends[] = { { line->x0 / 64.0, line->y0 / 64.0 },
                                   { line->x1 / 64.0, line->y1 / 64.0 } };
    return box2_grow(box2_of_points(ends, 2), 1);
}

// Leaves out the steps of a long line that are far from the rows or columns `low` to `high`.
static void narrow_walk(struct hairline_walk *walk, int low, int high) {
    double enter = 0, leave = walk->end - walk->first;
    narrow_to_slab((double)walk->position / (double)ONE, (double)walk->slope / (double)ONE, low - 1,
                   high, &enter, &leave);
    const int skipped = enter <= leave ? (int)enter : 0;
    walk->end = lesser_int(walk->end, enter <= leave ? walk->first + (int)leave + 2 : walk->first);
    walk->first += skipped;
    walk->position += walk->slope * skipped;
}

struct hairline_walk hairline_walk(const struct hairline *line, struct pixel_box box) {
    const bool is_steep = abs(line->x1 - line->x0) <= abs(line->y1 - line->y0);
    const int u0 = is_steep ? line->y0 : line->x0, u1 = is_steep ? line->y1 : line->x1;
    const int v0 = is_steep ? line->x0 : line->y0, v1 = is_steep ? line->x1 : line->y1;
    struct hairline_walk walk = { .is_steep = is_steep,
                                  .start64 = lesser_int(u0, u1),
                                  .stop64 = greater_int(u0, u1),
                                  .slope = (int64_t)((double)(v1 - v0) * (double)ONE / (u1 - u0)) };
    walk.first = greater_int(walk.start64 >> 6, is_steep ? box.top : box.left);
    walk.end = lesser_int((walk.stop64 + 63) >> 6, is_steep ? box.bottom : box.right);
    walk.position = (v0 - 32) * (ONE / 64) + ((walk.slope * (walk.first * 64 + 32 - u0)) >> 6);
    if (walk.end - walk.first > 16)
        narrow_walk(&walk, is_steep ? box.left : box.top, is_steep ? box.right : box.bottom);
    return walk;
}
