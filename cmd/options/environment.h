// The date and the mouse that a program sees.
#pragma once

#include "cmd/options/options.h"

// --date or its default, in milliseconds since 1970.
bool options_read_date(const struct options *options, double *epoch, struct error *error);
// --mouse, from the top left. Without the flag, `mouse` is left alone.
bool options_read_mouse(const struct options *options, double mouse[2], struct error *error);
