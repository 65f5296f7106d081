// Measurements of laid-out text: its width, its bounding box and points along its outline.
#pragma once

#include "render/font/layout.h"

enum { MAX_OUTLINE_POINTS = 2500 * 1000 }; // a scene keeps each as a record

// The advance width of the longest line.
double layout_width(const struct layout *layout);

struct text_bounds {
    double x, y, width, height;
    double bearing; // from the start of a line to the first ink
};

// The box around the ink and the spaces. As in p5.js, it aligns each line by where its ink
// ends, not by its advances.
struct text_bounds layout_bounds(const struct layout *layout);

struct outline_point {
    double x, y;
    double angle; // the tangent in degrees, offset by multiples of 180 as in p5.js
};

struct outline_points {
    ARRAY(struct outline_point) points;
};

struct sampling {
    double density;   // points per unit of length
    double threshold; // in radians: a point at which the outline bends less is dropped
};

// Adds points evenly spaced along each contour, in the order of p5.js's textToPoints().
bool layout_sample(const struct layout *layout, struct sampling sampling,
                   struct outline_points *samples, struct error *error);
