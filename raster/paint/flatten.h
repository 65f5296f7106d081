// Turns a path's curves into straight segments. What cannot be seen is left coarse, so that huge
// coordinates cost little.
#pragma once

#include "raster/paint/path2d.h"

// Beyond single precision's range a browser draws nothing, and below it no product overflows.
#define MAX_DEVICE_COORDINATE 3.5e38

// How far, in pixels, a segment may stray from the curve of a filled or stroked shape.
#define FLATTEN_TOLERANCE 0.1

// Closed contours in device space. A zeroed one is empty.
struct polygon2 {
    ARRAY(struct point2) points;
    ARRAY(size_t) ends; // for each contour, the index after its last point
};

// A piece of a stroke's centre line, in user space. Its directions are unit vectors.
struct line_segment {
    struct point2 from, to;
    struct point2 direction;                      // of the chord
    struct point2 start_direction, end_direction; // of the curve that it stands for
    double length;                                // likewise
    bool is_smooth; // it starts inside a curve, where the pen's join does not apply
};

// A subpath or a dash. One of no length has a single segment, which gives its caps a direction.
struct line_run {
    size_t first, count;
    bool is_closed;
};

// A zeroed one is empty.
struct center_line {
    ARRAY(struct line_segment) segments;
    ARRAY(struct line_run) runs;
};

struct flatten_desc {
    struct affine transform;
    struct box2 view;  // in device space; what lies outside it has no effect on the picture
    double tolerance;  // in pixels
    double half_width; // of the stroke, in pixels
};

// Both replace what their first argument holds.
void flatten_fill(struct polygon2 *polygon, const struct path2d *path,
                  const struct flatten_desc *desc);
void flatten_stroke(struct center_line *line, const struct path2d *path,
                    const struct flatten_desc *desc);

void polygon2_free(struct polygon2 *polygon);
void center_line_free(struct center_line *line);
