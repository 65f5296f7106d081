// Points, lines and flat shapes as triangles. See struct backend for the arguments.
#pragma once

#include "render/webgl/dispatch.h"

enum { ELLIPSE_STEPS = 25 }; // p5.js's default

// The model matrix that takes the unit square to `box`.
mat4s model_for_box(const struct canvas *canvas, struct rectangle box);

bool webgl_point(struct canvas *canvas, vec3s at, struct error *error);
bool webgl_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error);
bool webgl_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error);
bool webgl_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
                struct error *error);
bool webgl_rect(struct canvas *canvas, struct rectangle box, struct grid_detail detail,
                struct error *error);
// Each corner is a cubic whose control points lie `pull` of the way from its ends to the corner.
bool webgl_rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii, float pull,
                        struct error *error);
// `strokes` false leaves the stroke out, whatever the style.
bool webgl_ellipse(struct canvas *canvas, struct rectangle box, int steps, bool strokes,
                   struct error *error);
bool webgl_arc(struct canvas *canvas, struct rectangle box, const struct arc *arc, int steps,
               bool strokes, struct error *error);
