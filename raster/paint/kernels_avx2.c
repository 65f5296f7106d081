// The kernels in vectors of 256 bits.
#include "raster/paint/kernels.h"

#ifdef __x86_64__

#define LANES_USE_AVX2
#include "raster/paint/kernel_table.h"

const struct kernels *fastest_kernels(void) {
    static const struct kernels avx2_kernels = KERNEL_TABLE;
    return __builtin_cpu_supports("avx2") ? &avx2_kernels : &portable_kernels;
}

#else

const struct kernels *fastest_kernels(void) {
    return &portable_kernels;
}

#endif
