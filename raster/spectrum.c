#include "raster/spectrum.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "raster/base/memory.h"

static double blackman(size_t index, size_t size) {
    const double angle = 2 * M_PI * (double)index / (double)size;
    return 0.42 - 0.5 * cos(angle) + 0.08 * cos(2 * angle);
}

static size_t reverse_bits(size_t index, size_t size) {
    size_t reversed = 0;
    for (size_t bit = 1; bit < size; bit *= 2, index /= 2)
        reversed = reversed * 2 + index % 2;
    return reversed;
}

// The radix-2 fast Fourier transform, of values that are in bit-reversed order.
static void transform(double complex *values, size_t size) {
    for (size_t half = 1; half < size; half *= 2) {
        const double complex step = cexp(-I * M_PI / (double)half);
        double complex twiddle = 1;
        for (size_t k = 0; k < half; k++, twiddle *= step) {
            for (size_t i = k; i + half < size; i += 2 * half) {
                const double complex odd = twiddle * values[i + half];
                values[i + half] = values[i] - odd;
                values[i] += odd;
            }
        }
    }
}

void spectrum_of(const float *samples, size_t size, float *magnitudes) {
    double complex *values = memory_zeroed(size, sizeof *values);
    for (size_t i = 0; i < size; i++)
        values[reverse_bits(i, size)] = samples[i] * blackman(i, size);
    transform(values, size);
    for (size_t i = 0; i < size / 2; i++)
        magnitudes[i] = (float)(cabs(values[i]) / (double)size);
    free(values);
}
