// The native side of a sketch's canvases: what its drawing commands act on, and its picture.
#pragma once

#include "cmd/program/program.h"
#include "cmd/sketch/engine/js.h"

struct drawing;

// Adds natives.drawing. `host` and `options` outlive the result.
struct drawing *drawing_open(struct js *js, js_value natives, const struct program_host *host,
                             const struct options *options);
// Call it after js_close(), whose finalisers may still release resources. Takes null.
void drawing_close(struct drawing *drawing);

// Around all that runs in a frame. Set-up is frame 0.
void drawing_begin_frame(struct drawing *drawing, struct frame_step step);
bool drawing_end_frame(struct drawing *drawing, struct error *error);

// Of the picture, in pixels.
struct size drawing_size(const struct drawing *drawing);
// All but `has_stopped`.
struct program_status drawing_status(const struct drawing *drawing);
struct renderer *drawing_renderer(const struct drawing *drawing);
