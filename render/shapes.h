// Flat shapes, lines, curves and beginShape(), drawn in a canvas's current style.
#pragma once

#include "render/canvas.h"
#include "render/geometry/path.h"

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

// Each fails if it comes out of turn, such as a vertex outside a shape.
bool shape_begin(struct canvas *canvas, enum path_kind kind, struct error *error);
// Opens a shape unless one is open, as p5.js does for a vertex that comes out of turn. On a flat
// canvas the last shape's vertices are still in it.
void shape_resume(struct canvas *canvas);
bool shape_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct error *error);
// A vertex that no edge leads to. Only a flat canvas leaves the edge out.
bool shape_move_to(struct canvas *canvas, vec3s at, struct error *error);
bool shape_bezier_vertex(struct canvas *canvas, const vec3s points[3], struct error *error);
bool shape_quadratic_vertex(struct canvas *canvas, const vec3s points[2], struct error *error);
bool shape_curve_vertex(struct canvas *canvas, vec3s at, struct error *error);
bool shape_begin_contour(struct canvas *canvas, struct error *error);
bool shape_end_contour(struct canvas *canvas, struct error *error);
bool shape_end(struct canvas *canvas, bool closes, int instances, struct error *error);
// Gives the vertices that follow a custom attribute of 1 to 4 numbers.
void shape_vertex_property(struct canvas *canvas, const char *name, const float *values, int size);
// How many such attributes the shape has, counting `name`.
size_t shape_property_count(const struct canvas *canvas, const char *name);
