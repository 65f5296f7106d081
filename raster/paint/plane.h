// Points and boxes of the plane. The y axis points down.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

struct point2 {
    double x, y;
};

// Empty unless right > left and bottom > top.
struct box2 {
    double left, top, right, bottom;
};

// As the canvas's rectangles are given. The width and height may be negative.
struct rect2 {
    double x, y, width, height;
};

// Whole pixels, without the right column and the bottom row.
struct pixel_box {
    int left, top, right, bottom;
};

// Unlike fmin() and fmax(), these are one instruction each. Given a NaN, they return `b`.
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

// NaN becomes `low`.
static inline double confined(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline int lesser_int(int a, int b) {
    return a < b ? a : b;
}

static inline int greater_int(int a, int b) {
    return a > b ? a : b;
}

static inline struct point2 point2_subtract(struct point2 a, struct point2 b) {
    return (struct point2){ a.x - b.x, a.y - b.y };
}

static inline struct point2 point2_scale(struct point2 p, double factor) {
    return (struct point2){ p.x * factor, p.y * factor };
}

// The point `distance` times `direction` away from `p`.
static inline struct point2 point2_step(struct point2 p, struct point2 direction, double distance) {
    return (struct point2){ p.x + direction.x * distance, p.y + direction.y * distance };
}

static inline struct point2 point2_mix(struct point2 a, struct point2 b, double t) {
    return point2_step(a, point2_subtract(b, a), t);
}

// A quarter turn, clockwise on the screen.
static inline struct point2 point2_perpendicular(struct point2 p) {
    return (struct point2){ -p.y, p.x };
}

static inline double point2_dot(struct point2 a, struct point2 b) {
    return a.x * b.x + a.y * b.y;
}

static inline double point2_cross(struct point2 a, struct point2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline double point2_length(struct point2 p) {
    return sqrt(point2_dot(p, p));
}

// The unit vector along `p`, or `fallback` if it has no direction.
static inline struct point2 point2_unit(struct point2 p, struct point2 fallback) {
    const double length = point2_length(p);
    return length > 0 ? point2_scale(p, 1 / length) : fallback;
}

static inline bool point2_equal(struct point2 a, struct point2 b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool point2_is_finite(struct point2 p) {
    return isfinite(p.x) && isfinite(p.y);
}

static inline bool rect2_is_finite(struct rect2 rect) {
    return isfinite(rect.x + rect.width) && isfinite(rect.y + rect.height);
}

// There must be at least one.
static inline struct box2 box2_of_points(const struct point2 *points, size_t count) {
    struct box2 box = { points[0].x, points[0].y, points[0].x, points[0].y };
    for (size_t i = 1; i < count; i++)
        box = (struct box2){ lesser(box.left, points[i].x), lesser(box.top, points[i].y),
                             greater(box.right, points[i].x), greater(box.bottom, points[i].y) };
    return box;
}

static inline struct box2 box2_of_rect(struct rect2 rect) {
    const struct point2 corners[] = { { rect.x, rect.y },
                                      { rect.x + rect.width, rect.y + rect.height } };
    return box2_of_points(corners, 2);
}

static inline struct rect2 rect2_of_box(struct box2 box) {
    return (struct rect2){ box.left, box.top, box.right - box.left, box.bottom - box.top };
}

// The box of the pixels whose centres it holds.
static inline struct box2 box2_round(struct box2 box) {
    return (struct box2){ floor(box.left + 0.5), floor(box.top + 0.5), floor(box.right + 0.5),
                          floor(box.bottom + 0.5) };
}

static inline struct box2 box2_of_pixels(struct pixel_box box) {
    return (struct box2){ box.left, box.top, box.right, box.bottom };
}

static inline struct box2 box2_grow(struct box2 box, double margin) {
    return (struct box2){ box.left - margin, box.top - margin, box.right + margin,
                          box.bottom + margin };
}

static inline struct box2 box2_intersect(struct box2 a, struct box2 b) {
    return (struct box2){ greater(a.left, b.left), greater(a.top, b.top), lesser(a.right, b.right),
                          lesser(a.bottom, b.bottom) };
}

static inline struct box2 box2_union(struct box2 a, struct box2 b) {
    return (struct box2){ lesser(a.left, b.left), lesser(a.top, b.top), greater(a.right, b.right),
                          greater(a.bottom, b.bottom) };
}

static inline bool box2_is_empty(struct box2 box) {
    return !(box.right > box.left && box.bottom > box.top);
}

// Boxes that only touch count as overlapping.
static inline bool box2_overlaps(struct box2 a, struct box2 b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

static inline bool box2_contains(struct box2 outer, struct box2 inner) {
    return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
           outer.bottom >= inner.bottom;
}

static inline struct pixel_box pixel_box_intersect(struct pixel_box a, struct pixel_box b) {
    return (struct pixel_box){ greater_int(a.left, b.left), greater_int(a.top, b.top),
                               lesser_int(a.right, b.right), lesser_int(a.bottom, b.bottom) };
}

static inline bool pixel_box_is_empty(struct pixel_box box) {
    return box.right <= box.left || box.bottom <= box.top;
}

// The pixels of `limit`, which has no negative coordinate, that `box` touches.
static inline struct pixel_box pixel_box_around(struct box2 box, struct pixel_box limit) {
    const double right = confined(box.right, limit.left, limit.right);
    const double bottom = confined(box.bottom, limit.top, limit.bottom);
    return (struct pixel_box){ (int)confined(box.left, limit.left, limit.right),
                               (int)confined(box.top, limit.top, limit.bottom),
                               (int)right + ((int)right < right),
                               (int)bottom + ((int)bottom < bottom) };
}

// Narrows the range [*enter, *leave] of t to where `start + t * change` is from `low` to `high`.
static inline void narrow_to_slab(double start, double change, double low, double high,
                                  double *enter, double *leave) {
    if (change != 0) {
        const double a = (low - start) / change, b = (high - start) / change;
        *enter = greater(lesser(a, b), *enter);
        *leave = lesser(greater(a, b), *leave);
    } else if (start < low || start > high) {
        *leave = -INFINITY;
    }
}

// The part of a segment that lies in `box`, as fractions of it. False if there is none.
static inline bool box2_cut_segment(struct box2 box, struct point2 from, struct point2 to,
                                    double *enter, double *leave) {
    *enter = 0;
    *leave = 1;
    narrow_to_slab(from.x, to.x - from.x, box.left, box.right, enter, leave);
    narrow_to_slab(from.y, to.y - from.y, box.top, box.bottom, enter, leave);
    return *enter <= *leave;
}
