// Carries a flat canvas's picture and state over to planar_backend, which a scene's graphics goes
// on with once it needs GL.
#pragma once

#include "render/flat/p5_state.h"

bool flat_hand_over(struct canvas *canvas, struct context2d *context, struct bitmap *picture,
                    struct error *error);
