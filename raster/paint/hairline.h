// Strokes of a pixel or less, as the browser draws them. Each step along a segment's longer axis
// shares one pixel's worth of ink between two pixels, so a diagonal is lighter than its area. Each
// segment is blended by itself, and there are no joins.
#pragma once

#include "raster/paint/flatten.h"
#include "raster/paint/pen.h"

// Curves are followed this coarsely, in pixels, because every joint loses a little ink.
#define HAIRLINE_TOLERANCE 0.25

// In 64ths of a device pixel.
struct hairline {
    int32_t x0, y0, x1, y1;
};

enum { MAX_ELLIPSE_SIDES = 96 };

// An ellipse that is small enough to be cut into hairlines afresh for each band.
struct hairline_ellipse {
    float a, b, c, d, e, f; // the transform of the unit circle to the device
    int side_count;
};

#define HAIRLINE_ONE ((int64_t)1 << 32)

// The pixels of a hairline, along its longer axis.
struct hairline_walk {
    bool is_steep;       // the longer axis is y
    int first, end;      // steps, of which `end` is not taken
    int low, high;       // the limits of the box on the other axis
    int start64, stop64; // the line's own ends
    int64_t position;    // on the other axis at step `first`, in 32.32, less half a pixel
    int64_t slope;
};

// The pen's width in 256ths of a device pixel, or -1 if it draws no hairline.
int hairline_weight(const struct pen *pen, const struct affine *transform);

// How far a cap lengthens a hairline, in pixels.
double hairline_cap_length(enum pen_cap cap);

// Cuts a segment in device space to what can touch a surface of that size. False if nothing does.
bool hairline_make(struct hairline *line, struct point2 from, struct point2 to, int width,
                   int height);

static inline struct box2 hairline_bounds(const struct hairline *line) {
    const struct point2 ends[] = { { line->x0 * (1.0 / 64), line->y0 * (1.0 / 64) },
                                   { line->x1 * (1.0 / 64), line->y1 * (1.0 / 64) } };
    return box2_grow(box2_of_points(ends, 2), 1);
}

// `frame` maps the unit circle to the device. False if the ellipse needs too many sides.
bool hairline_ellipse_make(struct hairline_ellipse *ellipse, const struct affine *frame);
// Lists the sides that can touch the rows from `top` to before `bottom`, and returns how many.
int hairline_ellipse_sides(struct hairline sides[MAX_ELLIPSE_SIDES],
                           const struct hairline_ellipse *ellipse, int top, int bottom);

// Leaves out steps that are far outside `low` and `high`.
void hairline_walk_narrow(struct hairline_walk *walk);

// The steps that can touch `box`. The pixels of a step do not depend on the box.
static inline struct hairline_walk hairline_walk(const struct hairline *line,
                                                 struct pixel_box box) {
    const bool is_steep = abs(line->x1 - line->x0) <= abs(line->y1 - line->y0);
    const int u0 = is_steep ? line->y0 : line->x0, u1 = is_steep ? line->y1 : line->x1;
    const int v0 = is_steep ? line->x0 : line->y0, v1 = is_steep ? line->x1 : line->y1;
    struct hairline_walk walk = { .is_steep = is_steep,
                                  .low = is_steep ? box.left : box.top,
                                  .high = is_steep ? box.right : box.bottom,
                                  .start64 = lesser_int(u0, u1),
                                  .stop64 = greater_int(u0, u1),
                                  .slope = (int64_t)((double)(v1 - v0) * (double)HAIRLINE_ONE /
                                                     (u1 - u0)) };
    walk.first = greater_int(walk.start64 >> 6, is_steep ? box.top : box.left);
    walk.end = lesser_int((walk.stop64 + 63) >> 6, is_steep ? box.bottom : box.right);
    walk.position =
        (v0 - 32) * (HAIRLINE_ONE / 64) + ((walk.slope * (walk.first * 64 + 32 - u0)) >> 6);
    if (walk.end - walk.first > 16)
        hairline_walk_narrow(&walk);
    return walk;
}

// Sets the levels of the two pixels of the step that the walk is at, and returns where the first is
// on the other axis.
static inline int hairline_step(const struct hairline_walk *walk, int step, uint8_t levels[2]) {
    const int share = (int)(walk->position >> 24 & 255);
    const int length =
        lesser_int(walk->stop64, step * 64 + 64) - greater_int(walk->start64, step * 64);
    levels[0] = (uint8_t)((255 - share) * length >> 6);
    levels[1] = (uint8_t)(share * length >> 6);
    return (int)(walk->position >> 32);
}
