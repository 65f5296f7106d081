// Draws prepared commands into pixels.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/paint_command.h"

// Draws the part of the command that lies from row `top` to before `bottom`, and touches no other
// row. Only whole rows are shared out, so no pixel depends on where those limits are.
void painter_draw(const struct kernels *kernels, const struct pixel_rows *target, int top,
                  int bottom, const struct paint_command *command);
