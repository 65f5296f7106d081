// The lights of a canvas, which push() saves by sharing them until they change.
#pragma once

#include "render/canvas/state.h"

// As at the start of a frame. Unlike noLights(), it leaves the falloff and the material alone.
void canvas_remove_lights(struct canvas *canvas);
