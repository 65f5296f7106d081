// A scene's frame rate and length.
#pragma once

#include "raster/base/error.h"

struct timing {
    int fps_numerator, fps_denominator;
    double frames, seconds; // at most one is not zero
    bool is_animated;
};

// 29.97 and its kin become 30000/1001 and so on. Fails for a rate that no video can have.
bool timing_set_rate(struct timing *timing, double fps, struct error *error);
double timing_rate(const struct timing *timing);

// It may be past MAX_FRAMES until timing_check() has passed.
double timing_frames(const struct timing *timing);
bool timing_check(const struct timing *timing, struct error *error);
