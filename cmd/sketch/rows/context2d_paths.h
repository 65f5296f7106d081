// The rows that build a 2D context's path or a Path2D, and that fill, stroke and test one.
#pragma once

#include "cmd/api/command.h"

extern const struct subject sketch_context2d_paths_subject;
