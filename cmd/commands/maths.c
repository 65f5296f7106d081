#include <math.h>

#include "cmd/api/number.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"

static double square(double n) {
    return n * n;
}

static double fraction(double n) {
    return n - floor(n);
}

static double to_degrees(double radians) {
    return radians * (180 / M_PI);
}

static double to_radians(double degrees) {
    return degrees * (M_PI / 180);
}

// Unlike fmin() and fmax(), these pass NaN on, as JavaScript does.
static double lesser(double a, double b) {
    return a < b || isnan(a) ? a : b;
}

static double greater(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

static double round_half_up(double n) {
    const double below = floor(n);
    return n - below >= 0.5 ? below + 1 : below;
}

static bool run_round(struct call *call) {
    double n[2] = { 0 };
    if (!call_numbers(call, 0, 2, n))
        return false;
    const double scale = n[1] == 0 ? 1 : pow(10, n[1]);
    return call_give_number(call, round_half_up(n[0] * scale) / scale);
}

static bool run_pow(struct call *call) {
    double n[2] = { 0 };
    return call_numbers(call, 0, 2, n) && call_give_number(call, number_power(n[0], n[1]));
}

static bool run_constrain(struct call *call) {
    double n[3] = { 0 };
    return call_numbers(call, 0, 3, n) && call_give_number(call, greater(lesser(n[0], n[2]), n[1]));
}

static bool run_lerp(struct call *call) {
    double n[3] = { 0 };
    return call_numbers(call, 0, 3, n) && call_give_number(call, n[2] * (n[1] - n[0]) + n[0]);
}

// norm() too, which maps to the range from 0 to 1.
static bool run_map(struct call *call) {
    double n[5] = { [4] = 1 };
    bool is_bounded = false;
    if (!call_numbers(call, 0, 5, n) || !call_truth(call, 5, &is_bounded))
        return false;
    const double mapped = (n[0] - n[1]) / (n[2] - n[1]) * (n[4] - n[3]) + n[3];
    return call_give_number(
        call,
        is_bounded ? greater(lesser(mapped, greater(n[3], n[4])), lesser(n[3], n[4])) : mapped);
}

static bool run_mag(struct call *call) {
    double n[3] = { 0 };
    return call_numbers(call, 0, 3, n) &&
           call_give_number(call, sqrt(square(n[0]) + square(n[1]) + square(n[2])));
}

static bool run_dist(struct call *call) {
    const int size = call->count / 2;
    double n[6] = { 0 }, sum = 0;
    if (!call_numbers(call, 0, call->count, n))
        return false;
    for (int i = 0; i < size; i++)
        sum += square(n[size + i] - n[i]);
    return call_give_number(call, sqrt(sum));
}

enum extreme { LEAST, GREATEST };

static bool run_extreme(struct call *call) {
    const bool is_least = call->command->variant == LEAST;
    struct call numbers = *call;
    if (call->count == 1 && call_is(call, 0, VALUE_LIST) && !call_spread(call, 0, &numbers))
        return false;
    double extreme = is_least ? INFINITY : -INFINITY, n = 0;
    for (int i = 0; i < numbers.count; i++) {
        if (!call_number(&numbers, i, &n))
            return false;
        extreme = is_least ? lesser(extreme, n) : greater(extreme, n);
    }
    return call_give_number(call, extreme);
}

static bool run_is_nan(struct call *call) {
    double n = 0;
    return call_number(call, 0, &n) && call_give(call, value_truth(isnan(n)));
}

static bool run_is_finite(struct call *call) {
    double n = 0;
    return call_number(call, 0, &n) && call_give(call, value_truth(isfinite(n)));
}

enum ratio { SINE, COSINE, TANGENT };

static bool run_ratio(struct call *call) {
    static double (*const functions[])(double) = { sin, cos, tan };
    double angle = 0;
    return call_number(call, 0, &angle) &&
           call_give_number(call, functions[call->command->variant](angle * call_angle_unit(call)));
}

static bool run_inverse(struct call *call) {
    static double (*const functions[])(double) = { asin, acos, atan };
    double ratio = 0;
    return call_number(call, 0, &ratio) &&
           call_give_angle(call, functions[call->command->variant](ratio));
}

static bool run_atan2(struct call *call) {
    double n[2] = { 0 };
    return call_numbers(call, 0, 2, n) && call_give_angle(call, atan2(n[0], n[1]));
}

static bool run_angle_mode(struct call *call) {
    static const struct choice modes[] = { { "RADIANS", false }, { "DEGREES", true }, { 0 } };
    struct canvas_settings *settings = call_settings(call);
    int uses_degrees = settings->uses_degrees;
    if (!call_choice(call, 0, modes, &uses_degrees))
        return false;
    settings->uses_degrees = uses_degrees;
    return call->count > 0 ||
           call_give_text(call, uses_degrees ? "degrees" : "radians", sizeof "degrees" - 1);
}

static const struct command commands[] = {
    { "abs", "n", "The size of a number, without its sign.", .function = fabs },
    { "ceil", "n", "Rounds up.", .function = ceil },
    { "floor", "n", "Rounds down.", .function = floor },
    { "round", "n, [decimals]", "Rounds to the nearest, taking halves up.", .run = run_round },
    { "fract", "n", "What is left after rounding down.", .function = fraction },
    { "sq", "n", "The square.", .function = square },
    { "sqrt", "n", "The square root.", .function = sqrt },
    { "pow", "n, exponent", "The same as n ** exponent.", .run = run_pow },
    { "exp", "n", "e to the power of n.", .function = exp },
    { "log", "n", "The natural logarithm.", .function = log },
    { "min", "numbers...", "The least of the numbers, or of a list.", .run = run_extreme,
      .variant = LEAST },
    { "max", "numbers...", "The greatest of the numbers, or of a list.", .run = run_extreme,
      .variant = GREATEST },
    { "constrain", "n, low, high", "Keeps a number within bounds.", .run = run_constrain },
    { "lerp", "start, stop, amount", "The number that far from start to stop.", .run = run_lerp },
    { "map", "n, start1, stop1, start2, stop2, [withinBounds]",
      "Takes a number from one range to another.", .run = run_map },
    { "norm", "n, start, stop", "Takes a number from a range to 0 to 1.", .run = run_map },
    { "mag", "x, y, [z]", "The distance from the origin.", .run = run_mag },
    { "dist", "x1, y1, x2, y2 | x1, y1, z1, x2, y2, z2", "The distance between two points.",
      .run = run_dist },
    { "isNaN", "n", "Whether it is not a number, as 0 / 0 is not.", .run = run_is_nan },
    { "isFinite", "n", "Whether it is neither NaN nor infinite.", .run = run_is_finite },
    { "angleMode", "[mode]", "Takes angles in RADIANS, as at first, or DEGREES; or gives the mode.",
      .run = run_angle_mode },
    { "sin", "angle", "The sine.", .run = run_ratio, .variant = SINE },
    { "cos", "angle", "The cosine.", .run = run_ratio, .variant = COSINE },
    { "tan", "angle", "The tangent.", .run = run_ratio, .variant = TANGENT },
    { "asin", "ratio", "The angle with this sine.", .run = run_inverse, .variant = SINE },
    { "acos", "ratio", "The angle with this cosine.", .run = run_inverse, .variant = COSINE },
    { "atan", "ratio", "The angle with this tangent.", .run = run_inverse, .variant = TANGENT },
    { "atan2", "y, x", "The direction of a point from the origin.", .run = run_atan2 },
    { "degrees", "radians", "Converts radians to degrees.", .function = to_degrees },
    { "radians", "degrees", "Converts degrees to radians.", .function = to_radians },
    { 0 },
};

const struct subject maths_subject = { "Maths", .commands = commands };
