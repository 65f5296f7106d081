// Cuts a stroke's centre line into dashes.
#pragma once

#include "raster/paint/flatten.h"
#include "raster/paint/pen.h"

// The length after which the pen's dashes repeat, or 0 if it draws a solid line.
double dash_period(const struct pen *pen);

// The share of a line that the pen's dashes and their caps cover.
double dash_density(const struct pen *pen);

// Replaces what `dashes` holds with the dashes that are in view. Returns false if they are too
// fine or too many to be seen apart; a solid line of dash_density() then looks the same.
bool dash_center_line(struct center_line *dashes, const struct center_line *line,
                      const struct pen *pen, const struct flatten_desc *desc);
