// Reads CSS colours: hex, names, rgb(), hsl(), hwb(), lab(), lch(), oklab(), oklch() and color().
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "raster/paint/rgba.h"
#include "raster/paint/text_scanner.h"

// False, with `color` untouched, unless all of the text is one colour. Colours outside sRGB are
// clamped, and "currentcolor" is black.
bool css_color_parse(const char *text, size_t length, struct rgba *color);
// The same for a colour that is part of a longer text. It takes nothing if there is none.
bool scan_css_color(struct text_scanner *scanner, struct rgba *color);

enum { CSS_COLOR_TEXT_BYTES = 40 };

// As reading the canvas's fillStyle gives it: "#rrggbb" if opaque, else "rgba(r, g, b, a)".
void css_color_format(struct rgba color, char text[CSS_COLOR_TEXT_BYTES]);
