// The fields of a CanvasGradient or CanvasPattern.
#pragma once

#include "render/context2d.h"
#include "render/core/resource.h"

struct paint_object {
    struct resource resource;
    struct gradient *gradient; // null for a pattern
    struct pattern pattern;
    int oldest_missing_frame; // of the canvas that a pattern was made from
};
