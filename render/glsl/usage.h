// Finds the attributes and uniforms that a browser would report as active: those in code that
// main() can reach. A driver's own list is shorter, as it also drops inputs that do not affect the
// output. The difference matters because p5.js picks shaders by their active inputs.
#pragma once

#include "render/glsl/tokens.h"

// Adds the user-declared inputs that one stage uses. The brackets must be paired.
void glsl_note_usage(const struct glsl_tokens *tokens, struct glsl_usage *usage);
