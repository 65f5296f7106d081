// The shapes that Processing builds differently from p5.js, drawn in the current style.
#pragma once

#include "render/processing/dialect.h"
#include "render/shapes.h"

bool p3d_draw_rect(struct p3d *p3d, vec4s numbers, struct error *error);
// A triangle or a quad.
bool p3d_draw_face(struct p3d *p3d, const vec2s *corners, uint32_t count, struct error *error);
bool p3d_draw_ellipse(struct p3d *p3d, vec4s numbers, struct error *error);
// The angles are parametric, unlike those of p5.js.
bool p3d_draw_arc(struct p3d *p3d, const struct arc *arc, struct error *error);
bool p3d_draw_box(struct p3d *p3d, vec3s size, struct error *error);
bool p3d_draw_sphere(struct p3d *p3d, float radius, struct error *error);

bool p3d_begin_shape(struct p3d *p3d, enum path_kind kind, struct error *error);
// Inside a shape, these count for the vertices that follow.
void p3d_set_tint(struct canvas *canvas, vec4s tint);
void p3d_set_weight(struct canvas *canvas, float weight);
void p3d_set_ambient(struct canvas *canvas, vec4s color);
void p3d_set_specular(struct canvas *canvas, vec4s color);
void p3d_set_emissive(struct canvas *canvas, vec4s color);
void p3d_set_shininess(struct canvas *canvas, float shininess);
// Makes the style's value count for all vertices again. `name` is P3D_TINTS or one of its kin.
void p3d_path_forget(struct path *path, const char *name);
void p3d_path_forget_looks(struct path *path);

// path_finish(), with an outline of its own for each triangle or quad. With `in_pixels`, the
// texture coordinates count the pixels of that picture, and are brought to run from 0 to 1.
bool p3d_path_finish(struct path *path, bool closes, bool fills,
                     const struct image_source *in_pixels, struct error *error);
// endShape(). The shape's texture and normal end with it.
bool p3d_end_shape(struct p3d *p3d, bool closes, struct error *error);
