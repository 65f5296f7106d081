// p5.js's built-in filters as its shaders compute them (see shaders/filter.frag), on the processor.
#pragma once

#include "raster/retouch.h"

// `from` and `to` are premultiplied and of one size. A blur's amount is in pixels. For DILATE and
// ERODE it is the number of neighbours: 4, or 8 with the diagonal ones.
void premultiplied_filter(struct image *to, const uint8_t *from, enum filter_kind kind,
                          float amount);
