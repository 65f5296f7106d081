// The kernels in vectors of 128 bits, which every 64-bit processor has.
#include "raster/paint/kernels.h"

#include "raster/paint/kernel_table.h"

const struct kernels portable_kernels = KERNEL_TABLE;
