// Converts the colour spaces of CSS to sRGB. Each function rewrites three components in place, and
// may leave them outside the range from 0 to 1.
#pragma once

#include <stdbool.h>

// A hue in degrees, and two percentages.
void srgb_from_hsl(double color[3]);
void srgb_from_hwb(double color[3]);

// Lightness is from 0 to 100 in the first two, and from 0 to 1 in the others.
void srgb_from_lab(double color[3]);
void srgb_from_lch(double color[3]);
void srgb_from_oklab(double color[3]);
void srgb_from_oklch(double color[3]);

// For the spaces of color(), as "display-p3". False if there is none of that name.
bool srgb_from_named_space(double color[3], const char *name);
