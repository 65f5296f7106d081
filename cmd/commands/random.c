#include "cmd/commands/random.h"

#include <math.h>

static const double TWO_TO_32 = 4294967296.0;
enum { ROW = 16, LAYER = 256 }; // how far apart in the table the neighbours along y and z are

uint32_t seed_from_number(double number) {
    return isfinite(number) ? (uint32_t)(int64_t)fmod(number, TWO_TO_32) : 0;
}

double random_next(struct random *random) {
    random->state = 1664525 * random->state + 1013904223;
    return random->state / TWO_TO_32;
}

// Marsaglia's polar method.
double random_gaussian(struct random *random) {
    random->has_spare = !random->has_spare;
    if (!random->has_spare)
        return random->spare;
    double x = 0, y = 0, square = 1;
    while (square >= 1) {
        x = 2 * random_next(random) - 1;
        y = 2 * random_next(random) - 1;
        square = x * x + y * y;
    }
    const double factor = sqrt(-2 * log(square) / square);
    random->spare = y * factor;
    return x * factor;
}

void noise_seed(struct noise *noise, uint32_t seed) {
    noise->has_table &= seed == noise->seed;
    noise->seed = seed;
}

static void fill_table(struct noise *noise) {
    struct random random = { .state = noise->seed };
    for (int i = 0; i < NOISE_TABLE_SIZE; i++)
        noise->table[i] = random_next(&random);
    noise->has_table = true;
}

static double blend(double from, double to, double amount) {
    return from + amount * (to - from);
}

static double along_x(const double *table, uint32_t at, const double eased[3]) {
    return blend(table[at % NOISE_TABLE_SIZE], table[(at + 1) % NOISE_TABLE_SIZE], eased[0]);
}

static double along_xy(const double *table, uint32_t at, const double eased[3]) {
    return blend(along_x(table, at, eased), along_x(table, at + ROW, eased), eased[1]);
}

double noise_at(struct noise *noise, const double point[3]) {
    if (!noise->has_table)
        fill_table(noise);
    uint32_t cell[3];
    double within[3];
    for (int axis = 0; axis < 3; axis++) {
        const double size = fabs(point[axis]);
        if (!isfinite(size))
            return NAN;
        const double wrapped = size < TWO_TO_32 ? size : fmod(size, NOISE_TABLE_SIZE);
        cell[axis] = (uint32_t)wrapped;
        within[axis] = wrapped - cell[axis];
    }
    double sum = 0, amplitude = 0.5;
    for (int octave = 0; octave < noise->octaves; octave++) {
        const uint32_t at = cell[0] + ROW * cell[1] + LAYER * cell[2];
        double eased[3];
        for (int axis = 0; axis < 3; axis++) {
            eased[axis] = within[axis] > 0 ? 0.5 * (1 - cos(within[axis] * M_PI)) : 0;
            const bool is_in_far_half = within[axis] >= 0.5;
            cell[axis] = 2 * cell[axis] + is_in_far_half;
            within[axis] = 2 * within[axis] - is_in_far_half;
        }
        sum += amplitude * blend(along_xy(noise->table, at, eased),
                                 along_xy(noise->table, at + LAYER, eased), eased[2]);
        amplitude *= noise->falloff;
    }
    return sum;
}

void generators_start(struct generators *generators, double seed) {
    generators->random.state = generators->noise.seed = seed_from_number(seed);
    generators->noise.octaves = 4;
    generators->noise.falloff = 0.5;
}
