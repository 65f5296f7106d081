// The rows behind p5/version2/: p5.js 2's shapes, shaders and screen coordinates.
#pragma once

#include "cmd/commands/stage.h"

extern const struct subject sketch_version2_subject;
