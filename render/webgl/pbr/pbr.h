// Draws a fill with physically based materials, under studioLight(): first what is opaque, and then
// what is translucent or glass, from back to front.
#pragma once

#include "render/webgl/batch/placement.h"

bool pbr_fill(struct canvas *canvas, const struct placement *placement, struct error *error);
