// The kinds of argument and result that several subjects share.
#pragma once

#include <math.h>

#include "cmd/commands/stage.h"
#include "cmd/commands/types.h"
#include "render/shapes.h"

// The usage of a command that takes just a colour.
#define COLOR_USAGE "color | gray, alpha | v1, v2, v3, [alpha]"

// Reads `count` arguments from `first` as one colour, in the canvas's mode: one to four numbers, a
// list of them, or a colour or text with perhaps an alpha after it.
bool call_color(const struct call *call, int first, int count, struct color *color);
// Whether it is a colour object; if so, gives it.
bool value_to_color(struct value value, struct color *color);
// lerpColor() of two texts or colours.
bool call_give_blended_color(struct call *call, struct value from, struct value to, double amount);

// Whether it is a vector; if so, gives its x, y and z.
bool value_to_vector(struct value value, double xyz[3]);
bool call_give_vector(struct call *call, double x, double y, double z);
// Reads a point from *index, as one vector or as three numbers, and steps *index past it.
bool call_point(const struct call *call, int *index, vec3s *point);

// The radians in one unit of the canvas's angle mode.
static inline double call_angle_unit(const struct call *call) {
    return call_settings(call)->uses_degrees ? M_PI / 180 : 1;
}
bool call_give_angle(struct call *call, double radians);
// Reads an angle in that mode, and gives radians.
bool call_angle(const struct call *call, int index, float *radians);
// Reads `count` points from the start, of two numbers each or, if there are enough, of three.
bool call_points(const struct call *call, int count, vec3s *points);
// As call_choice(), but in a sketch an unknown word only warns, as p5.js then draws with its
// default.
bool call_choice_or_default(const struct call *call, int index, const struct choice *choices,
                            int *value);
// Reads all of arc()'s arguments.
bool call_arc(const struct call *call, struct arc *arc);
// The kinds of beginShape() that every dialect has. Each has its own name for a polygon.
// clang-format off
#define PATH_KIND_CHOICES \
    { "POINTS", PATH_POINTS }, { "LINES", PATH_LINES }, { "TRIANGLES", PATH_TRIANGLES }, \
    { "TRIANGLE_STRIP", PATH_TRIANGLE_STRIP }, { "TRIANGLE_FAN", PATH_TRIANGLE_FAN }, \
    { "QUADS", PATH_QUADS }, { "QUAD_STRIP", PATH_QUAD_STRIP }
// clang-format on
// Reads endShape()'s first argument.
bool call_closes(const struct call *call, bool *closes);
// Reads how many instances to draw.
bool call_instances(const struct call *call, int index, int *count);
// Reads a number of steps, which is cut to at least `least` and refused past MAX_DETAIL.
bool call_detail(const struct call *call, int index, int least, int *detail);

// The picture of an image, a video, a framebuffer, its colour or depth, or a graphics; else null.
struct image_source *value_to_image_source(struct value value);
// The same for an argument that must be one.
struct image_source *call_image_source(const struct call *call, int index);
// Call it before drawing `picture` on the call's canvas: only GL can draw a depth.
bool call_prepare_to_draw(const struct call *call, const struct image_source *picture);
