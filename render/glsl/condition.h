// The integer expressions of #if and #elif.
#pragma once

#include "render/glsl/macros.h"

// `line` starts with the directive's name. As in C, a name that is no macro counts as 0.
bool glsl_condition(struct glsl_macros *macros, struct glsl_range line, bool *is_true,
                    struct error *error);
