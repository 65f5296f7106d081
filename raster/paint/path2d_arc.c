// The arcs of paths, as cubic curves.
#include "raster/paint/path2d.h"

static const double TURN = 2 * M_PI;
// A cubic strays from an eighth of a circle by 4 millionths of the radius.
static const double MAX_CUBIC_SWEEP = M_PI / 4;

// The canvas's rule: a whole turn at most, and otherwise the way round that was asked for.
static double sweep_of(const struct elliptic_arc *arc) {
    const double sign = arc->is_counterclockwise ? -1 : 1;
    const double ahead = (arc->end - arc->start) * sign;
    // Browsers compare in single precision, so a whole turn survives the rounding of its ends.
    if (ahead >= TURN - 1e-7)
        return TURN * sign;
    return (ahead < 0 ? TURN - fmod(-ahead, TURN) : ahead) * sign;
}

// Joins the path to `point`, unless it is there but for rounding.
static void join_to(struct path2d *path, struct point2 point) {
    struct point2 current;
    if (!path2d_current_point(path, &current) ||
        point2_length(point2_subtract(point, current)) > 1e-12 * point2_length(point))
        path2d_line_to(path, point.x, point.y);
}

// Adds part of the unit circle, as `frame` maps it.
static void add_arc(struct path2d *path, const struct affine *frame, double start, double sweep) {
    struct point2 from = { cos(start), sin(start) };
    const struct point2 first = from;
    join_to(path, affine_apply(frame, from));
    const int count = (int)ceil(fabs(sweep) / MAX_CUBIC_SWEEP - 1e-9);
    if (count <= 0)
        return;
    const double step = sweep / count, handle = 4.0 / 3 * tan(step / 4);
    const double cosine = cos(step), sine = sin(step);
    for (int i = 1; i <= count; i++) {
        const struct point2 to =
            i == count && fabs(sweep) == TURN
                ? first
                : point2_step(point2_scale(from, cosine), point2_perpendicular(from), sine);
        const struct point2 a =
            affine_apply(frame, point2_step(from, point2_perpendicular(from), handle));
        const struct point2 b =
            affine_apply(frame, point2_step(to, point2_perpendicular(to), -handle));
        const struct point2 end = affine_apply(frame, to);
        path2d_cubic_to(path, a.x, a.y, b.x, b.y, end.x, end.y);
        from = to;
    }
}

bool path2d_ellipse(struct path2d *path, const struct elliptic_arc *arc) {
    const double numbers[] = { arc->x,        arc->y,     arc->radius_x, arc->radius_y,
                               arc->rotation, arc->start, arc->end,      arc->end - arc->start };
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!isfinite(numbers[i]))
            return true;
    if (arc->radius_x < 0 || arc->radius_y < 0)
        return false;
    struct affine frame = { 1, 0, 0, 1, arc->x, arc->y };
    if (arc->rotation != 0)
        affine_rotate(&frame, arc->rotation);
    affine_scale(&frame, arc->radius_x, arc->radius_y);
    const double sweep = arc->radius_x == 0 && arc->radius_y == 0 ? 0 : sweep_of(arc);
    const bool was_empty = path->verbs.count == 0;
    add_arc(path, &frame, arc->start, sweep);
    path->is_ellipse =
        was_empty && fabs(sweep) == TURN && path->points.count == PATH2D_ELLIPSE_POINTS;
    return true;
}

bool path2d_arc(struct path2d *path, double x, double y, double radius, double start, double end,
                bool is_counterclockwise) {
    return path2d_ellipse(
        path, &(struct elliptic_arc){ x, y, radius, radius, 0, start, end, is_counterclockwise });
}

bool path2d_arc_to(struct path2d *path, double x1, double y1, double x2, double y2, double radius) {
    const struct point2 corner = { x1, y1 }, target = { x2, y2 }, none = { 0, 0 };
    if (!point2_is_finite(corner) || !point2_is_finite(target) || !isfinite(radius))
        return true;
    if (radius < 0)
        return false;
    struct point2 from = corner;
    path2d_current_point(path, &from);
    const struct point2 in = point2_unit(point2_subtract(corner, from), none);
    const struct point2 out = point2_unit(point2_subtract(target, corner), none);
    const double sine = point2_cross(in, out), cosine = point2_dot(in, out);
    if (radius == 0 || !(fabs(sine) > 1e-9)) {
        path2d_line_to(path, x1, y1);
        return true;
    }
    const double sweep = atan2(sine, cosine);
    const struct point2 inward = point2_scale(point2_perpendicular(in), sine > 0 ? 1 : -1);
    const struct point2 touch = point2_step(corner, in, -radius * tan(fabs(sweep) / 2));
    const struct point2 center = point2_step(touch, inward, radius);
    add_arc(path, &(struct affine){ radius, 0, 0, radius, center.x, center.y },
            atan2(-inward.y, -inward.x), sweep);
    return true;
}

// The factor that keeps neighbouring corners from overlapping.
static double corner_scale(struct rect2 rect, const struct point2 radii[4]) {
    const double across = greater(radii[0].x + radii[1].x, radii[2].x + radii[3].x);
    const double down = greater(radii[0].y + radii[3].y, radii[1].y + radii[2].y);
    return lesser(across > fabs(rect.width) ? fabs(rect.width) / across : 1,
                  down > fabs(rect.height) ? fabs(rect.height) / down : 1);
}

bool path2d_round_rect(struct path2d *path, struct rect2 rect, const struct point2 radii[4]) {
    if (!rect2_is_finite(rect))
        return true;
    for (int i = 0; i < 4; i++) {
        if (!point2_is_finite(radii[i]))
            return true;
        if (radii[i].x < 0 || radii[i].y < 0)
            return false;
    }
    // A negative side mirrors the shape, radii and direction included.
    const double scale = corner_scale(rect, radii);
    const struct point2 mirror = { copysign(scale, rect.width), copysign(scale, rect.height) };
    path2d_move_to(path, rect.x + radii[0].x * mirror.x, rect.y);
    for (int step = 1; step <= 4; step++) {
        const int corner = step % 4;
        const struct point2 radius = { radii[corner].x * mirror.x, radii[corner].y * mirror.y };
        const double x = rect.x + (corner == 1 || corner == 2 ? rect.width - radius.x : radius.x);
        const double y = rect.y + (corner >= 2 ? rect.height - radius.y : radius.y);
        add_arc(path, &(struct affine){ radius.x, 0, 0, radius.y, x, y }, (step - 2) * M_PI / 2,
                radius.x == 0 && radius.y == 0 ? 0 : M_PI / 2);
    }
    path2d_close(path);
    return true;
}
