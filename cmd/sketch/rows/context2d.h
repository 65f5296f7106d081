// The rows of a 2D context that draw rectangles, text and images, and its pixels.
#pragma once

#include "cmd/api/command.h"
#include "cmd/sketch/engine/js.h"

extern const struct subject sketch_context2d_subject;
// natives.context2d; their data is the bridge.
extern const struct js_function context2d_natives[];
