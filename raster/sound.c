#include "raster/sound.h"

#include <math.h>

// A frame may begin halfway between two samples. This decides it, however the time was rounded.
static const double rounding_bias = 1e-4;

static int64_t first_sample(int frame, double fps) {
    return llround((frame - 1.0) * SOUND_RATE / fps + rounding_bias);
}

struct sample_range samples_of_frames(int first, int last, double fps) {
    return (struct sample_range){ first_sample(first, fps), first_sample(last + 1, fps) };
}

int16_t sample_to_int16(float sample) {
    const float scaled = rintf(sample * -INT16_MIN);
    if (scaled >= INT16_MAX)
        return INT16_MAX;
    return (int16_t)(scaled > INT16_MIN ? scaled : isnan(scaled) ? 0 : INT16_MIN);
}

static double wrap(const struct playback *playback, double position) {
    const double period = playback->loop_end - playback->loop_start;
    const bool has_left =
        position >= playback->loop_end || (playback->rate < 0 && position < playback->loop_start);
    if (!(period > 0) || !has_left)
        return position;
    return position - floor((position - playback->loop_start) / period) * period;
}

static float sample_at(const struct playback *playback, double position) {
    const double index = wrap(playback, position);
    return index >= 0 && index < (double)playback->length ? playback->samples[(size_t)index] : 0;
}

// It interpolates linearly, as browsers do.
void playback_mix(const struct playback *playback, float *out, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double position = playback->position + (double)i * playback->rate;
        if (!isfinite(position))
            return;
        const double before = floor(position);
        const float first = sample_at(playback, before), second = sample_at(playback, before + 1);
        out[i] += first + (float)(position - before) * (second - first);
    }
}
