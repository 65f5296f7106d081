// All the kernels, for a file that compiles them for one kind of processor.
#pragma once

#include "raster/paint/kernel_area.h"
#include "raster/paint/kernel_composite.h"
#include "raster/paint/kernel_gradient.h"
#include "raster/paint/kernel_image.h"
#include "raster/paint/kernel_paint.h"

#define KERNEL_TABLE                                                                               \
    {                                                                                              \
        .paint_span = paint_span, .paint_box = paint_box, .paint_coverage = paint_coverage,        \
        .paint_shape = paint_shape, .shape_levels = shape_levels,                                  \
        .shade_gradient = shade_gradient, .shade_image = shade_image, .composite = composite,      \
        .composite_rounded = composite_rounded, .convolve = convolve, .sum_areas = sum_areas,      \
    }
