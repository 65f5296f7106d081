// What the two back ends that draw through GL have in common.
#pragma once

#include "render/webgl/images.h"
#include "render/webgl/paths.h"
#include "render/webgl/shapes.h"

void webgl_reshape(struct canvas *canvas, bool is_resized);
void webgl_reset(struct canvas *canvas);
void webgl_begin_frame(struct canvas *canvas);
bool webgl_end_frame(struct canvas *canvas, struct error *error);
void webgl_pop(struct canvas *canvas);
bool webgl_begin_clip(struct canvas *canvas, struct error *error);
void webgl_end_clip(struct canvas *canvas);

// The entries that are the same in both tables.
#define SHARED_GL_ENTRIES                                                                          \
    .reset = webgl_reset, .begin_frame = webgl_begin_frame, .end_frame = webgl_end_frame,          \
    .pop = webgl_pop, .begin_clip = webgl_begin_clip, .end_clip = webgl_end_clip,                  \
    .point = webgl_point, .line = webgl_line, .triangle = webgl_triangle, .quad = webgl_quad,      \
    .rect = webgl_rect, .begin_path = webgl_begin_path, .vertex = webgl_vertex,                    \
    .cubic_to = webgl_cubic_to, .quadratic_to = webgl_quadratic_to, .spline_to = webgl_spline_to,  \
    .begin_contour = webgl_begin_contour, .path_progress = webgl_path_progress,                    \
    .end_path = webgl_end_path, .clear = webgl_clear, .image = webgl_image, .patch = webgl_patch
