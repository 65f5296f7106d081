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

// The pixels of a hairline, along its longer axis.
struct hairline_walk {
    bool is_steep;       // the longer axis is y
    int first, end;      // steps, of which `end` is not taken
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

struct box2 hairline_bounds(const struct hairline *line);

// The steps that can touch `box`. The pixels of a step do not depend on the box.
struct hairline_walk hairline_walk(const struct hairline *line, struct pixel_box box);

// The levels of a step's two pixels, at `position >> 32` and the next.
static inline void hairline_levels(const struct hairline_walk *walk, int step, int64_t position,
                                   uint8_t levels[2]) {
    const int share = (int)(position >> 24 & 255);
    const int length =
        lesser_int(walk->stop64, step * 64 + 64) - greater_int(walk->start64, step * 64);
    levels[0] = (uint8_t)((255 - share) * length >> 6);
    levels[1] = (uint8_t)(share * length >> 6);
}
