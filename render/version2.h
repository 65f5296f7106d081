// What p5.js 2 draws in another way than p5.js 1, on a flat canvas or a WEBGL one.
#pragma once

#include "render/shapes.h"

// A shape is drawn as a whole when it ends: on a flat canvas as one path in the last colours,
// whatever its kind. A vertex needs no open shape.
void version2_begin_shape(struct canvas *canvas, enum path_kind kind);
bool version2_vertex(struct canvas *canvas, vec3s at, vec2s uv, struct vertex_mark mark,
                     struct error *error);
void version2_begin_contour(struct canvas *canvas);
void version2_end_contour(struct canvas *canvas, bool closes);
// `closes` is for the first contour.
bool version2_end_shape(struct canvas *canvas, bool closes, int instances, struct error *error);

// A point is the two caps of a line with no length.
bool version2_point(struct canvas *canvas, vec3s at, struct error *error);

// curveDetail(): straight pieces for each unit of a curve's length. It must be positive.
void version2_set_curve_density(struct canvas *canvas, float density);
// Whether a canvas has been given a density, as each of a p5.js 2 sketch is at once.
bool version2_is_used(const struct canvas *canvas);

// Inside a geometry: until the next fill(), shapes take the fill that model() will find.
void version2_defer_fill(struct canvas *canvas);

// From the current coordinates to the canvas's own, with a depth from 0 to 1 in WEBGL. A result
// must be divided by its w.
mat4s version2_screen_matrix(const struct canvas *canvas);
