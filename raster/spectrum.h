// The frequency analysis of the Web Audio specification's AnalyserNode.
#pragma once

#include <stddef.h>

// Applies a Blackman window to `size` samples, a power of two, and gives the magnitudes of the
// first half of their Fourier transform, divided by `size`.
void spectrum_of(const float *samples, size_t size, float *magnitudes);
