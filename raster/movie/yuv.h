// Converts a drawn frame to the default video format in one pass, at a fifth of libswscale's cost.
#pragma once

#include "raster/write/frame.h"

enum yuv_matrix { YUV_BT709, YUV_BT601 };

// Writes yuv420p in limited range, over black. An odd size is padded by repeating the
// last column or row. Each chroma sample is the mean of four pixels, so it lies at their centre.
void yuv420_from_frame(uint8_t *const planes[3], const int strides[3], const struct frame *frame,
                       enum yuv_matrix matrix);
