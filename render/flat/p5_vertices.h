// The entries of flat_backend for beginShape() to endShape(). As in p5.js, the vertices are only
// gathered until the end, so the transform that counts is the one at endShape().
#pragma once

#include "render/flat/p5_state.h"

void flat_begin_path(struct canvas *canvas, enum path_kind kind);
void flat_vertex(struct canvas *canvas, vec3s at, vec2s uv);
void flat_detach_vertex(struct canvas *canvas);
void flat_cubic_to(struct canvas *canvas, const vec3s points[3], int detail);
void flat_quadratic_to(struct canvas *canvas, const vec3s points[2]);
void flat_spline_to(struct canvas *canvas, vec3s at);
void flat_begin_contour(struct canvas *canvas);
void flat_end_contour(struct canvas *canvas);
struct path_progress flat_path_progress(const struct canvas *canvas);
bool flat_end_path(struct canvas *canvas, bool closes, int instances, struct error *error);
