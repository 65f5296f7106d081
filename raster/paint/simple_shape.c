#include "raster/paint/simple_shape.h"

// A smaller disc is all edge, and a square of its area is closer to it than a ramp round a circle.
static const double MIN_DISC_RADIUS = 0.7;

struct interval {
    double low, high;
};

// A ramp one pixel wide about a circle of radius r adds up to the area of one of sqrt(r² + 1/12).
static float ramp_radius(double radius) {
    return (float)sqrt(greater(radius * radius - 1.0 / 12, 0));
}

struct simple_shape simple_shape_disc(struct point2 center, double radius) {
    if (radius >= MIN_DISC_RADIUS)
        return (struct simple_shape){ SHAPE_DISC,          center.x, center.y, 1, 0, 0,
                                      ramp_radius(radius), 0 };
    const float half_side = (float)(radius * sqrt(M_PI) / 2);
    return (struct simple_shape){ SHAPE_BOX, center.x, center.y, 1, 0, half_side, half_side, 0 };
}

struct simple_shape simple_shape_ring(struct point2 center, double inner, double outer) {
    if (ramp_radius(inner) == 0)
        return simple_shape_disc(center, sqrt(outer * outer - inner * inner));
    const float radius = ramp_radius(outer);
    return (struct simple_shape){ SHAPE_RING, center.x, center.y, 1,
                                  0,          0,        radius,   radius - ramp_radius(inner) };
}

struct box2 simple_shape_bounds(const struct simple_shape *shape) {
    const double along_x = fabsf(shape->axis_x), along_y = fabsf(shape->axis_y);
    double x = shape->half_length * along_x, y = shape->half_length * along_y;
    if (shape->kind == SHAPE_BOX || shape->kind == SHAPE_FRAME) {
        x += shape->half_width * along_y;
        y += shape->half_width * along_x;
    } else {
        x += shape->half_width;
        y += shape->half_width;
    }
    return (struct box2){ shape->x - x, shape->y - y, shape->x + x, shape->y + y };
}

// Where a row that is `y` below the centre is inside the shape grown by `margin`, from the centre.
// The caps of a capsule count as `cap_length` more of a box.
static struct interval cross_section(const struct simple_shape *shape, double y, double margin,
                                     double cap_length) {
    const double width = shape->half_width + margin;
    const double length = shape->half_length + cap_length + margin;
    const struct interval none = { 1, -1 };
    if (width <= 0)
        return none;
    if (shape->kind == SHAPE_DISC || shape->kind == SHAPE_RING) {
        const double half = sqrt(greater(width * width - y * y, 0));
        return half > 0 ? (struct interval){ -half, half } : none;
    }
    struct interval section = { -INFINITY, INFINITY };
    narrow_to_slab(y * shape->axis_y, shape->axis_x, -length, length, &section.low, &section.high);
    narrow_to_slab(y * shape->axis_x, -shape->axis_y, -width, width, &section.low, &section.high);
    return length > 0 ? section : none;
}

// The first column from `left` to `right` whose centre is beyond `x`.
static int column_after(double x, int left, int right) {
    return (int)confined(x + 0.5, left, right);
}

struct shape_row simple_shape_row(const struct simple_shape *shape, int y, int left, int right) {
    const double below = y + 0.5 - shape->y;
    const double cap_length = shape->kind == SHAPE_CAPSULE ? shape->half_width : 0;
    const double reach = (fabsf(shape->axis_x) + fabsf(shape->axis_y)) / 2; // of a pixel
    const struct interval outer = cross_section(shape, below, reach, cap_length);
    const struct interval core = cross_section(shape, below, -reach - shape->border, 0);
    struct shape_row row = { .left = column_after(shape->x + outer.low, left, right) };
    row.right = column_after(shape->x + outer.high, row.left, right);
    row.core_left = column_after(shape->x + core.low, row.left, row.right);
    row.core_right = column_after(shape->x + core.high, row.core_left, row.right);
    return row;
}
