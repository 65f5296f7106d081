// The commands of random numbers and noise.

#include <math.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"

// --seed replaces the scene's first seed. Later ones keep their distance from it, so that a scene
// which seeds each frame or each item still gets different numbers for each.
static bool read_seed(const struct call *call, struct seed_shift *shift, uint32_t *seed) {
    double number = 0;
    if (!call_number(call, 0, &number))
        return false;
    *seed = seed_from_number(number);
    if (call->stage->desc.has_seed && !shift->is_known)
        *shift = (struct seed_shift){ true, seed_from_number(call->stage->desc.seed) - *seed };
    *seed += shift->amount;
    return true;
}

static bool run_random_seed(struct call *call) {
    struct generators *generators = &call->stage->generators;
    generators->random.has_spare = false;
    return read_seed(call, &generators->random_shift, &generators->random.state);
}

static bool run_random(struct call *call) {
    const double share = random_next(&call->stage->generators.random);
    if (call->count == 1 && call_is(call, 0, VALUE_LIST)) {
        const struct list *list = call->arguments[0].list;
        return list->count > 0 ? call_give(call, list->items[(size_t)(share * (double)list->count)])
                               : call_wrong(call, 0, "a list with something in it");
    }
    double a = 1, b = 0;
    if (!call_number(call, 0, &a) || !call_number(call, 1, &b))
        return false;
    if (call->count < 2)
        return call_give_number(call, share * a);
    return call_give_number(call, a > b ? share * (a - b) + b : share * (b - a) + a);
}

static bool run_random_gaussian(struct call *call) {
    double mean = 0, deviation = 1;
    return call_number(call, 0, &mean) && call_number(call, 1, &deviation) &&
           call_give_number(call,
                            random_gaussian(&call->stage->generators.random) * deviation + mean);
}

static bool run_noise(struct call *call) {
    struct noise *noise = &call->stage->generators.noise;
    double point[3] = { 0 };
    return call_numbers(call, 0, 3, point) &&
           call_spend(call, (size_t)noise->octaves + (noise->has_table ? 0 : NOISE_TABLE_SIZE)) &&
           call_give_number(call, noise_at(noise, point));
}

static bool run_noise_seed(struct call *call) {
    struct generators *generators = &call->stage->generators;
    uint32_t seed = 0;
    if (!read_seed(call, &generators->noise_shift, &seed))
        return false;
    noise_seed(&generators->noise, seed);
    return true;
}

// As in p5.js, a number that is not above 0 changes nothing.
static bool run_noise_detail(struct call *call) {
    struct noise *noise = &call->stage->generators.noise;
    int whole = 0;
    double falloff = 0;
    if (!call_detail(call, 0, 0, &whole) || !call_finite(call, 1, &falloff))
        return false;
    if (call->arguments[0].number > 0)
        noise->octaves = (int)ceil(call->arguments[0].number);
    if (falloff > 0)
        noise->falloff = falloff;
    return true;
}

static bool get_seed(struct call *call) {
    return call_give_number(call, call->stage->desc.has_seed ? call->stage->desc.seed : 0);
}

static const struct command commands[] = {
    { "random", "[max] | min, max | list",
      "A random number, below 1 by default, or an item of the list.", .run = run_random },
    { "randomGaussian", "[mean], [deviation]", "A random number from a normal distribution.",
      .run = run_random_gaussian },
    { "randomSeed", "seed", "Restarts the random numbers. They start from seed 0.",
      .run = run_random_seed },
    { "noise", "x, [y], [z]", "Smooth noise, from 0 to 1.", .run = run_noise },
    { "noiseDetail", "octaves, [falloff]",
      "Sets the noise's layers: 4 at first, each half as strong.", .run = run_noise_detail },
    { "noiseSeed", "seed", "Picks another noise. It starts from seed 0.", .run = run_noise_seed },
    { "seed", NULL, "The seed of this render: that of --seed or of its edition, or else 0.",
      .run = get_seed },
    { 0 },
};

const struct subject random_subject = { "Random numbers and noise", .commands = commands };
