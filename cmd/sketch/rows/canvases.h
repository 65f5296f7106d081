// The rows by which JavaScript makes its canvases and runs their frames. In a sketch the page
// decides which canvas is the picture, so every canvas is a graphics.
#pragma once

#include "cmd/api/command.h"
#include "render/canvas.h"

extern const struct subject sketch_canvases_subject;

// A canvas that takes colours from 0 to 1. Null on failure.
struct canvas *sketch_canvas_create(struct renderer *renderer, const struct target_desc *desc,
                                    bool is_webgl, struct error *error);
