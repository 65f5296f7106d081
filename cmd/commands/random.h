// p5.js's random numbers and noise, value for value. Plain data, so a copy saves it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct random {
    uint32_t state;
    bool has_spare; // Gaussian numbers come in pairs
    double spare;
};

enum { NOISE_TABLE_SIZE = 4096 };

struct noise {
    int octaves;
    double falloff;
    uint32_t seed;
    bool has_table; // it is filled when first needed
    double table[NOISE_TABLE_SIZE];
};

// JavaScript's `number >>> 0`.
uint32_t seed_from_number(double number);

// From 0 to just under 1.
double random_next(struct random *random);
// With mean 0 and standard deviation 1.
double random_gaussian(struct random *random);

// Leaves the octaves and the falloff alone.
void noise_seed(struct noise *noise, uint32_t seed);
// NaN if a coordinate is not finite.
double noise_at(struct noise *noise, const double point[3]);

// Under --seed, how far the scene's own seeds are moved.
struct seed_shift {
    bool is_known;
    uint32_t amount;
};

// A scene's random numbers and noise.
struct generators {
    struct random random;
    struct noise noise;
    struct seed_shift random_shift, noise_shift;
};

void generators_start(struct generators *generators, double seed);
