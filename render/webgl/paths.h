// beginShape() to endShape() as a mesh, with its curves flattened. See struct backend.
#pragma once

#include "render/webgl/dispatch.h"

// What a vertex would take from the style now.
struct vertex_attributes current_vertex_attributes(const struct canvas *canvas);

void webgl_begin_path(struct canvas *canvas, enum path_kind kind);
void webgl_vertex(struct canvas *canvas, vec3s at, vec2s uv);
void webgl_cubic_to(struct canvas *canvas, const vec3s points[3], int detail);
void webgl_quadratic_to(struct canvas *canvas, const vec3s points[2]);
void webgl_spline_to(struct canvas *canvas, vec3s at);
void webgl_begin_contour(struct canvas *canvas);
struct path_progress webgl_path_progress(const struct canvas *canvas);
bool webgl_end_path(struct canvas *canvas, bool closes, int instances, struct error *error);
