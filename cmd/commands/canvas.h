// What other surfaces share with canvases.
#pragma once

#include "cmd/commands/arguments.h"
#include "raster/retouch.h"

// What making a graphics or a framebuffer counts against a frame's steps. It bounds the memory of
// those that are removed at once, which no other limit counts.
enum { SURFACE_STEPS = 1000 };

// createCanvas() and size(): reads a width and a height from the first two arguments, lets --size
// replace them, and gives the main canvas that size.
bool call_size_canvas(const struct call *call);

// Reads a width or a height, dropping any fraction.
bool call_side(const struct call *call, int index, float *side);
bool call_density(const struct call *call, int index, float *density);
// The samples of a surface that is or is not antialiased, under --samples.
int call_samples(const struct call *call, bool is_smooth);

// Makes the result a camera with the defaults for `target`.
struct camera_object *call_new_camera(struct call *call, struct target *target);

// Reads the arguments of a built-in filter.
bool call_filter_kind(const struct call *call, enum filter_kind *kind, float *amount);
// For a mode that the canvas lacks, it warns and makes `is_known` false.
bool call_blending(const struct call *call, int index, struct blending *blending, bool *is_known);
