// The rows behind the drawingContext of a WEBGL canvas.
#pragma once

#include "cmd/api/command.h"

extern const struct subject sketch_switches_subject;
