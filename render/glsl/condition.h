// The integer expressions of #if and #elif, and of the lengths of arrays.
#pragma once

#include <stdint.h>

#include "render/glsl/macros.h"

// False if `range` is not such an expression. A name counts as 0.
bool glsl_evaluate(struct glsl_range range, int32_t *value);

// `line` starts with the directive's name. As in C, a name that is no macro counts as 0.
bool glsl_condition(struct glsl_macros *macros, struct glsl_range line, bool *is_true,
                    struct error *error);
