// Paths of lines and Bézier curves, built by the rules of the HTML canvas. A call with a number
// that is not finite does nothing.
#pragma once

#include <stdint.h>

#include "raster/base/array.h"
#include "raster/paint/affine.h"

// They take 1, 1, 2, 3 and 0 points. Every subpath starts with a move.
enum path2d_verb { PATH2D_MOVE, PATH2D_LINE, PATH2D_QUAD, PATH2D_CUBIC, PATH2D_CLOSE };

enum fill_rule { FILL_NONZERO, FILL_EVEN_ODD };

// A whole ellipse is a move and eight cubics, so every sixth point is a quarter turn on.
enum { PATH2D_ELLIPSE_POINTS = 25 };

// A zeroed one is empty. Read the arrays freely, but change them only through these functions.
struct path2d {
    ARRAY(uint8_t) verbs; // of enum path2d_verb
    ARRAY(struct point2) points;
    size_t subpath_start; // the index of the last move's point
    bool is_ellipse;      // it is one whole ellipse, which can be drawn a quicker way
};

// The arguments of the canvas's ellipse(). Angles are in radians, clockwise on the screen.
struct elliptic_arc {
    double x, y, radius_x, radius_y, rotation, start, end;
    bool is_counterclockwise;
};

// Empties it and keeps its memory, so that a reused path allocates nothing.
void path2d_clear(struct path2d *path);
void path2d_free(struct path2d *path);

void path2d_move_to(struct path2d *path, double x, double y);
void path2d_line_to(struct path2d *path, double x, double y);
void path2d_quad_to(struct path2d *path, double cx, double cy, double x, double y);
void path2d_cubic_to(struct path2d *path, double c1x, double c1y, double c2x, double c2y, double x,
                     double y);
void path2d_close(struct path2d *path);
void path2d_rect(struct path2d *path, struct rect2 rect);

// These four return false and do nothing if a radius is negative, where the canvas throws.
bool path2d_arc(struct path2d *path, double x, double y, double radius, double start, double end,
                bool is_counterclockwise);
bool path2d_ellipse(struct path2d *path, const struct elliptic_arc *arc);
bool path2d_arc_to(struct path2d *path, double x1, double y1, double x2, double y2, double radius);
// The radii are the top left, top right, bottom right and bottom left corners'.
bool path2d_round_rect(struct path2d *path, struct rect2 rect, const struct point2 radii[4]);

// Adds the subpaths of `source`, which may be `path`. A null transform is the identity.
void path2d_add(struct path2d *path, const struct path2d *source, const struct affine *transform);

// Adds SVG path data. At a mistake it keeps what came before, as browsers do, and returns false.
bool path2d_add_svg(struct path2d *path, const char *data);

// A path is drawn under the transform of the drawing call, but the canvas fixes each point as it
// is added. So when its transform goes from A to B, apply inverse(B) A to its current path.
void path2d_transform(struct path2d *path, const struct affine *transform);

// False if the path is empty.
bool path2d_current_point(const struct path2d *path, struct point2 *point);
// The box of all its points, control points included. All zero if it is empty.
struct box2 path2d_control_box(const struct path2d *path);
// Whether it is just what path2d_rect() makes, and if so of which rectangle.
bool path2d_is_rect(const struct path2d *path, struct rect2 *rect);

static inline int path2d_verb_points(enum path2d_verb verb) {
    return verb == PATH2D_CLOSE ? 0 : verb == PATH2D_MOVE ? 1 : (int)verb;
}
