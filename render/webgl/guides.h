// debugMode()'s grid and axes.
#pragma once

#include "render/canvas/state.h"

bool draw_debug_guides(struct canvas *canvas, struct error *error);
