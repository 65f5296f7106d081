// Native functions for font files. Their data is the bridge. media/native.js describes their
// arguments.
#pragma once

#include "cmd/sketch/engine/js.h"

js_native native_open_font, native_shape_text, native_add_font_face;
