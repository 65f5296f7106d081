// Pixels, images, videos and fonts for sketches.
#pragma once

#include "cmd/api/command.h"
#include "cmd/sketch/engine/js.h"

extern const struct subject sketch_images_subject;
// natives.images; their data is the bridge.
extern const struct js_function images_natives[];
