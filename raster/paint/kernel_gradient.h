// The kernel that shades gradients.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/lanes.h"

// The largest t whose circle goes through the point and has no negative radius. `is_painted` is
// false where there is none.
LANEWISE floats radial_position(const struct gradient_shader *shader, floats x, floats y,
                                ints *is_painted) {
    const float r = shader->start_radius, dr = shader->radius_change;
    const float a = shader->end_x * shader->end_x + shader->end_y * shader->end_y - dr * dr;
    const floats b = x * shader->end_x + y * shader->end_y + r * dr, c = x * x + y * y - r * r;
    if (fabsf(a) < 1e-5f) {
        const floats t = c / (2 * b);
        *is_painted = r + t * dr >= 0;
        return t;
    }
    const floats discriminant = b * b - a * c;
    const floats spread = lanes_sqrt(lanes_max(discriminant, all_floats(0))) * (1 / fabsf(a));
    const floats middle = b * (1 / a);
    // If one circle holds the other, the circles fill the plane, whatever rounding says.
    if (a < 0)
        return dr > 0 ? middle + spread : middle - spread;
    const floats t = choose(r + (middle + spread) * dr >= 0, middle + spread, middle - spread);
    *is_painted = (discriminant >= 0) & (r + t * dr >= 0);
    return t;
}

// The angle from the x axis, in turns. The arctangent is Abramowitz and Stegun's 4.4.47.
LANEWISE floats conic_position(floats x, floats y) {
    const floats run = lanes_abs(x), rise = lanes_abs(y);
    const floats z = lanes_clamp(lanes_min(run, rise) / lanes_max(run, rise), 0, 1), zz = z * z;
    floats turns = z *
                   (0.9998660f +
                    zz * (-0.3302995f + zz * (0.1801410f + zz * (-0.0851330f + zz * 0.0208351f)))) *
                   (float)(0.5 / M_PI);
    turns = choose(rise > run, 0.25f - turns, turns);
    turns = choose(x < 0, 0.5f - turns, turns);
    return choose(y < 0, 1 - turns, turns);
}

static inline const struct gradient_interval *find_interval(const struct gradient_shader *shader,
                                                            float t) {
    int low = 0, high = shader->interval_count;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        if (shader->intervals[middle].start <= t)
            low = middle;
        else
            high = middle;
    }
    return &shader->intervals[low];
}

// `interval` is that of the last pixel. Neighbours mostly share it, and need no search.
LANEWISE void gradient_colors(floats color[4], const struct gradient_shader *shader, floats t,
                              const struct gradient_interval **interval) {
    const struct gradient_interval *at = *interval;
    const float end = at + 1 < shader->intervals + shader->interval_count ? at[1].start : INFINITY;
    if (lanes_all((t >= at->start) & (t < end))) {
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++)
            color[c] = at->base[c] + (t - at->start) * at->slope[c];
        return;
    }
    float values[4][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        *interval = at = find_interval(shader, t[lane]);
        for (int c = 0; c < 4; c++)
            values[c][lane] = at->base[c] + (t[lane] - at->start) * at->slope[c];
    }
    memcpy(color, values, sizeof values);
}

// The 8 by 8 Bayer matrix, as what to add before rounding down. The browser dithers gradients.
LANEWISE floats dither(ints x, int y) {
    const ints mixed = x ^ y;
    const ints rank = (mixed & 1) << 5 | (x & 1) << 4 | (mixed & 2) << 2 | (x & 2) << 1 |
                      (mixed & 4) >> 1 | (x & 4) >> 2;
    return (to_floats(rank) + 0.5f) * (1.0f / 64);
}

KERNEL void shade_gradient(uint32_t *pixels, const struct gradient_shader *shader, int x, int y,
                           int count, uint32_t alpha) {
    const struct point2 first =
        affine_apply(&shader->from_device, (struct point2){ x + 0.5, y + 0.5 });
    const float step_u = (float)shader->from_device.a, step_v = (float)shader->from_device.b;
    const struct gradient_interval *interval = shader->intervals;
    for (int i = 0; i < count; i += LANES) {
        const floats steps = to_floats(LANE_NUMBERS + i);
        const floats u = (float)first.x + steps * step_u, v = (float)first.y + steps * step_v;
        ints is_painted = (ints)all_words(UINT32_MAX);
        const floats t = shader->kind == GRADIENT_LINEAR ? u
                         : shader->kind == GRADIENT_CONIC
                             ? conic_position(u, v)
                             : radial_position(shader, u, v, &is_painted);
        floats color[4];
        gradient_colors(color, shader, lanes_clamp(t, -1, 1), &interval);
        const floats opacity = lanes_clamp(color[3], 0, 1) * (float)alpha;
        const floats noise = dither(LANE_NUMBERS + x + i, y), ceiling = opacity + 0.5f;
        words result = (words)to_ints(ceiling) << 24;
#pragma GCC unroll 3
        for (int c = 0; c < 3; c++) {
            const floats level = lanes_max(color[c] * opacity + noise, all_floats(0));
            result |= (words)to_ints(lanes_min(level, ceiling)) << (8 * c);
        }
        store_words(pixels + i, result & (words)is_painted);
    }
}
