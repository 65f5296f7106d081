// Tells whether a figure can touch what is visible of a canvas, more exactly than its bounds do.
#pragma once

#include "raster/paint/draw_state.h"
#include "raster/paint/figure.h"

// False only if the figure lies wholly outside `view` or the state's clip. Effects do not count.
bool figure_reaches(const struct figure *figure, const struct draw_state *state, struct box2 view);
