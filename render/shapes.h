// Flat shapes, lines, curves, beginShape() and images, drawn in a canvas's current style.
#pragma once

#include "render/canvas.h"

struct rectangle {
    float x, y, width, height; // from its corner; the sizes may be negative
};

// Four numbers read by a rectMode(), ellipseMode() or imageMode(), with sizes made positive.
struct rectangle rectangle_in_mode(enum shape_mode mode, vec4s numbers);

enum arc_mode { ARC_DEFAULT, ARC_OPEN, ARC_CHORD, ARC_PIE };

struct arc {
    vec4s numbers; // as ellipseMode() reads them
    float start, stop;
    enum arc_mode mode;
    int detail; // 0 for the default, here and below
};

struct grid_detail {
    int x, y;
};

bool draw_point(struct canvas *canvas, vec3s at, struct error *error);
bool draw_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error);
bool draw_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error);
// Its detail counts vertices along a side, so 2 is the least.
bool draw_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
               struct error *error);
bool draw_rect(struct canvas *canvas, vec4s numbers, struct grid_detail detail,
               struct error *error);
// The radii go clockwise from the top left.
bool draw_rounded_rect(struct canvas *canvas, vec4s numbers, vec4s radii, struct error *error);
bool draw_ellipse(struct canvas *canvas, vec4s numbers, int detail, struct error *error);
bool draw_arc(struct canvas *canvas, const struct arc *arc, struct error *error);
bool draw_bezier(struct canvas *canvas, const vec3s points[4], struct error *error);
bool draw_curve(struct canvas *canvas, const vec3s points[4], struct error *error);

// What a vertex would take from the style now.
struct vertex_look current_vertex_look(const struct canvas *canvas);

// Each fails if it comes out of turn, such as a vertex outside a shape.
bool shape_begin(struct canvas *canvas, enum path_kind kind, struct error *error);
bool shape_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct error *error);
bool shape_bezier_vertex(struct canvas *canvas, const vec3s points[3], struct error *error);
bool shape_quadratic_vertex(struct canvas *canvas, const vec3s points[2], struct error *error);
bool shape_curve_vertex(struct canvas *canvas, vec3s at, struct error *error);
bool shape_begin_contour(struct canvas *canvas, struct error *error);
bool shape_end_contour(struct canvas *canvas, struct error *error);
bool shape_end(struct canvas *canvas, bool closes, int instances, struct error *error);
// vertexProperty() is path_set_property(&canvas->path, ...).

enum image_fit { FIT_STRETCH, FIT_CONTAIN, FIT_COVER };

struct image_placement {
    vec4s numbers;           // as imageMode() reads them
    struct rectangle source; // in the picture's units; a size of 0 means all of it
    enum image_fit fit;
    vec2s alignment; // 0 for left or top, 1 for right or bottom
};

bool draw_image(struct canvas *canvas, struct image_source *picture,
                const struct image_placement *placement, struct error *error);
// Blends `picture` tinted by `color` or, without one, the colour over a box that is measured from
// the target's top left, whatever the state and the depth.
bool draw_patch(struct canvas *canvas, struct image_source *picture, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error);
// background(): it replaces the picture, except that a flat canvas blends a translucent colour.
bool draw_background(struct canvas *canvas, vec4s color, struct error *error);
// background(image): clears, and stretches the picture over the target.
bool draw_backdrop(struct canvas *canvas, struct image_source *picture, float opacity,
                   struct error *error);

// model()
bool draw_geometry(struct canvas *canvas, struct geometry *geometry, int instances,
                   struct error *error);

bool draw_debug_guides(struct canvas *canvas, struct error *error);
