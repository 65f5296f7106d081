// What other surfaces share with canvases.
#pragma once

#include "cmd/commands/stage.h"
#include "raster/retouch.h"

// A handle of a `struct canvas`, and one of a `struct target`.
extern const struct object_type graphics_type, framebuffer_type;

// A handle of something that belongs to one canvas, as a camera or a framebuffer does.
struct canvas_handle {
    struct handle handle;
    struct canvas *canvas;
};

// Reads a width or a height, dropping any fraction.
bool call_side(const struct call *call, int index, float *side);
bool call_density(const struct call *call, int index, float *density);
// The samples of a surface that is or is not antialiased, under --samples.
int call_samples(const struct call *call, bool is_smooth);

// Makes the result a camera of `canvas`, with the defaults for `target`.
struct camera_object *call_new_camera(struct call *call, struct canvas *canvas,
                                      struct target *target);

// Reads the arguments of a built-in filter.
bool call_filter_kind(const struct call *call, enum filter_kind *kind, float *amount);
// For a mode that WebGL lacks, it warns and leaves `mode` alone.
bool call_blend_mode(const struct call *call, int index, enum blend_mode *mode);
