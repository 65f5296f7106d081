#include "raster/paint/hairline.h"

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

void hairline_walk_narrow(struct hairline_walk *walk) {
    double enter = 0, leave = walk->end - walk->first;
    narrow_to_slab((double)walk->position / (double)HAIRLINE_ONE,
                   (double)walk->slope / (double)HAIRLINE_ONE, walk->low - 1, walk->high, &enter,
                   &leave);
    const int skipped = enter <= leave ? (int)enter : 0;
    walk->end = lesser_int(walk->end, enter <= leave ? walk->first + (int)leave + 2 : walk->first);
    walk->first += skipped;
    walk->position += walk->slope * skipped;
}

bool hairline_ellipse_make(struct hairline_ellipse *ellipse, const struct affine *frame) {
    // A chord of a circle strays from it by the radius times an eighth of its angle squared.
    const double eighth = M_PI / 4 * sqrt(affine_max_scale(frame) / (8 * HAIRLINE_TOLERANCE));
    if (!(8 * (1 + eighth) <= MAX_ELLIPSE_SIDES))
        return false;
    *ellipse = (struct hairline_ellipse){
        frame->a, frame->b, frame->c, frame->d, frame->e, frame->f, 8 * (1 + (int)eighth)
    };
    return true;
}

int hairline_ellipse_sides(struct hairline sides[MAX_ELLIPSE_SIDES],
                           const struct hairline_ellipse *ellipse, int top, int bottom) {
    const struct affine frame = { ellipse->a * 64, ellipse->b * 64, ellipse->c * 64,
                                  ellipse->d * 64, ellipse->e * 64, ellipse->f * 64 };
    const double angle = 2 * M_PI / ellipse->side_count, cosine = cos(angle), sine = sin(angle);
    struct point2 unit = { 1, 0 }, from = affine_apply(&frame, unit);
    const struct point2 start = from;
    int count = 0;
    for (int i = 1; i <= ellipse->side_count; i++) {
        unit = point2_step(point2_scale(unit, cosine), point2_perpendicular(unit), sine);
        const struct point2 to = i < ellipse->side_count ? affine_apply(&frame, unit) : start;
        const struct hairline side = { (int32_t)from.x, (int32_t)from.y, (int32_t)to.x,
                                       (int32_t)to.y };
        sides[count] = side;
        count += (side.x0 != side.x1 || side.y0 != side.y1) &&
                 greater_int(side.y0, side.y1) > (top - 1) * 64 &&
                 lesser_int(side.y0, side.y1) < (bottom + 1) * 64;
        from = to;
    }
    return count;
}
