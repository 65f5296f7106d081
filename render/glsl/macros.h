// The preprocessor's macros: their definition and expansion.
#pragma once

#include "render/glsl/names.h"
#include "render/glsl/tokens.h"

struct glsl_macros {
    struct arena *arena;
    struct glsl_names defined;
    size_t work; // tokens expanded so far; limited, since nested macros can make billions
    int depth;
};

// `line` is what follows #define. The macro keeps a copy.
bool glsl_define(struct glsl_macros *macros, struct glsl_range line, struct error *error);

// Adds `range` to `out`, with every macro in it expanded.
bool glsl_expand(struct glsl_macros *macros, struct glsl_range range, struct glsl_tokens *out,
                 struct error *error);
