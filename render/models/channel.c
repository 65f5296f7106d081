#include "render/models/channel.h"

#include <float.h>
#include <math.h>

// The last key at or before the time, or else the first.
static size_t find_key(const struct rig_channel *channel, double seconds) {
    const double slack = 1e-6 * seconds; // the times of keys were rounded to floats
    size_t key = 0;
    for (size_t end = channel->key_count; end - key > 1;) {
        const size_t middle = (key + end) / 2;
        if (channel->times[middle] <= seconds + slack)
            key = middle;
        else
            end = middle;
    }
    return key;
}

static const float *key_value(const struct rig_channel *channel, size_t key) {
    const size_t index = channel->interpolation == RIG_CUBIC ? 3 * key + 1 : key;
    return channel->values + index * channel->width;
}

static double quaternion_dot(const float a[4], const float b[4]) {
    return (double)a[0] * b[0] + (double)a[1] * b[1] + (double)a[2] * b[2] + (double)a[3] * b[3];
}

// Takes the shorter arc.
static void slerp(const float from[4], const float to[4], double t, double value[4]) {
    const double from_length = fmax(sqrt(quaternion_dot(from, from)), FLT_MIN);
    const double to_length = fmax(sqrt(quaternion_dot(to, to)), FLT_MIN);
    const double cosine = quaternion_dot(from, to) / (from_length * to_length);
    const double angle = fmax(acos(fmin(fabs(cosine), 1)), FLT_EPSILON);
    const double from_share = sin((1 - t) * angle) / sin(angle) / from_length;
    const double to_share = copysign(sin(t * angle) / sin(angle), cosine) / to_length;
    for (size_t i = 0; i < 4; i++)
        value[i] = from[i] * from_share + to[i] * to_share;
}

void channel_sample(const struct rig_channel *channel, double seconds, double *value) {
    const size_t key = find_key(channel, seconds), width = channel->width;
    const bool holds = key + 1 == channel->key_count || channel->interpolation == RIG_STEP;
    const size_t next = holds ? key : key + 1;
    const double span = (double)channel->times[next] - channel->times[key];
    const double t = span > 0 ? fmin(fmax((seconds - channel->times[key]) / span, 0), 1) : 0;
    const double rest = 1 - t;
    const float *from = key_value(channel, key), *to = key_value(channel, next);
    if (channel->interpolation == RIG_CUBIC) {
        const float *slope_out = from + width, *slope_in = to - width;
        for (size_t i = 0; i < width; i++)
            value[i] = rest * rest * ((1 + 2 * t) * from[i] + t * span * slope_out[i]) +
                       t * t * ((1 + 2 * rest) * to[i] - rest * span * slope_in[i]);
    } else if (channel->property == RIG_ROTATION) {
        slerp(from, to, t, value);
    } else {
        for (size_t i = 0; i < width; i++)
            value[i] = from[i] + t * ((double)to[i] - from[i]);
    }
}
