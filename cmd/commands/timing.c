#include "cmd/commands/timing.h"

#include <math.h>

#include "raster/base/limits.h"

static const double LOWEST_RATE = 0.001, HIGHEST_RATE = 1000;
enum { DEFAULT_SECONDS = 5, MAX_DENOMINATOR = 10000 };

bool timing_set_rate(struct timing *timing, double fps, struct error *error) {
    if (!(fps >= LOWEST_RATE && fps <= HIGHEST_RATE))
        return fail(error, ERROR_INPUT, "the frame rate must be from %g to %g, not %g", LOWEST_RATE,
                    HIGHEST_RATE, fps);
    const bool is_television = fps > 10 && fabs(fps - ceil(fps) / 1.001) < 0.005;
    int denominator = is_television ? 1001 : 1;
    while (!is_television && denominator < MAX_DENOMINATOR &&
           fabs(fps * denominator - round(fps * denominator)) > 1e-6)
        denominator++;
    timing->fps_numerator = (int)(is_television ? 1000 * ceil(fps) : round(fps * denominator));
    timing->fps_denominator = denominator;
    return true;
}

double timing_rate(const struct timing *timing) {
    return (double)timing->fps_numerator / timing->fps_denominator;
}

double timing_frames(const struct timing *timing) {
    if (timing->frames > 0)
        return timing->frames;
    const double usual = timing->is_animated ? DEFAULT_SECONDS : 0;
    return fmax(1, round((timing->seconds > 0 ? timing->seconds : usual) * timing_rate(timing)));
}

bool timing_check(const struct timing *timing, struct error *error) {
    return timing_frames(timing) <= MAX_FRAMES ||
           fail(error, ERROR_LIMIT, "%.15g frames are over the limit of %d", timing_frames(timing),
                MAX_FRAMES);
}
