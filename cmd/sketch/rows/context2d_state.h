// The rows of a 2D context's properties and transform, and of gradients and patterns.
#pragma once

#include "cmd/api/command.h"

extern const struct subject sketch_context2d_state_subject;
