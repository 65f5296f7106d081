// Natives by which a sketch saves its canvases as SVG. See media/native.js.
#pragma once

#include "cmd/sketch/engine/js.h"

bool native_keep_vectors(struct js_call *native);
bool native_set_markup(struct js_call *native);
bool native_encode_svg(struct js_call *native);
