// A scene's random numbers and noise.
#pragma once

#include "cmd/commands/random.h"

// Under --seed, how far the scene's own seeds are moved.
struct seed_shift {
    bool is_known;
    uint32_t amount;
};

struct generators {
    struct random random;
    struct noise noise;
    struct seed_shift random_shift, noise_shift;
};

void generators_start(struct generators *generators, double seed);
