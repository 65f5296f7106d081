// Which inputs a browser would call active. It goes by the text that main() can reach, where a
// driver also drops whatever has no effect on the picture; and p5.js chooses shaders by it.
#pragma once

#include "render/glsl/tokens.h"

// Adds what one stage uses of its author's own declarations. The brackets must be paired.
void glsl_note_usage(const struct glsl_tokens *tokens, struct glsl_usage *usage);
