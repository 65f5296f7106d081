#include "cmd/commands/easing.h"

#include <math.h>

enum curve { LINEAR, HOLD, CUBIC, BACK, ELASTIC, BOUNCE };
enum { END_KINDS = 3, BISECTIONS = 50 };

#define CHOICE(curve, ends) (END_KINDS * (curve) + (ends))

static const struct choice names[] = {
    { "linear", CHOICE(LINEAR, EASE_IN) },
    { "hold", CHOICE(HOLD, EASE_IN) },
    { "in", CHOICE(CUBIC, EASE_IN) },
    { "out", CHOICE(CUBIC, EASE_OUT) },
    { "inOut", CHOICE(CUBIC, EASE_IN_OUT) },
    { "backIn", CHOICE(BACK, EASE_IN) },
    { "backOut", CHOICE(BACK, EASE_OUT) },
    { "backInOut", CHOICE(BACK, EASE_IN_OUT) },
    { "elasticIn", CHOICE(ELASTIC, EASE_IN) },
    { "elasticOut", CHOICE(ELASTIC, EASE_OUT) },
    { "elasticInOut", CHOICE(ELASTIC, EASE_IN_OUT) },
    { "bounceIn", CHOICE(BOUNCE, EASE_IN) },
    { "bounceOut", CHOICE(BOUNCE, EASE_OUT) },
    { "bounceInOut", CHOICE(BOUNCE, EASE_IN_OUT) },
    { 0 },
};

static double linear(double t) {
    return t;
}

static double cubic(double t) {
    return t * t * t;
}

// Robert Penner's constant, with which it goes back by a tenth.
static double back(double t) {
    const double overshoot = 1.70158;
    return t * t * ((overshoot + 1) * t - overshoot);
}

static double elastic(double t) {
    const double period = 0.3;
    return t > 0 ? exp2(10 * (t - 1)) * cos(2 * M_PI * (t - 1) / period) : 0;
}

// A ball that falls for one unit of time and keeps half its speed at each landing, run backwards.
static double bounce(double t) {
    const double time = 2.75 * (1 - t);
    double apex = 0, half_flight = 1;
    for (int landings = 0; landings < 3 && time > apex + half_flight; landings++) {
        apex += 1.5 * half_flight;
        half_flight /= 2;
    }
    return half_flight * half_flight - (time - apex) * (time - apex);
}

static double bezier(double first, double second, double s) {
    return 3 * (1 - s) * s * ((1 - s) * first + s * second) + s * s * s;
}

// With its x controls between 0 and 1, x never falls, so bisection finds the one parameter.
static double cubic_bezier(const double controls[4], double t) {
    double low = 0, high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        *(bezier(controls[0], controls[2], middle) < t ? &low : &high) = middle;
    }
    return bezier(controls[1], controls[3], (low + high) / 2);
}

double easing_apply(const struct easing *easing, double t) {
    if (t <= 0 || t >= 1 || easing->is_hold)
        return t >= 1;
    if (!easing->curve)
        return cubic_bezier(easing->controls, t);
    switch (easing->ends) {
    case EASE_IN: return easing->curve(t);
    case EASE_OUT: return 1 - easing->curve(1 - t);
    default: return t < 0.5 ? easing->curve(2 * t) / 2 : 1 - easing->curve(2 - 2 * t) / 2;
    }
}

static bool read_controls(const struct call *call, int index, double controls[4]) {
    struct call numbers;
    if (!call_spread(call, index, &numbers))
        return false;
    for (int i = 0; i < 4; i++)
        if (!call_finite(&numbers, i, &controls[i]))
            return false;
    return (numbers.count == 4 && fmin(controls[0], controls[2]) >= 0 &&
            fmax(controls[0], controls[2]) <= 1) ||
           call_wrong(call, index, "[x1, y1, x2, y2], with x1 and x2 from 0 to 1,");
}

bool call_easing(const struct call *call, int index, struct easing *easing) {
    static double (*const curves[])(double) = {
        [LINEAR] = linear, [HOLD] = linear,     [CUBIC] = cubic,
        [BACK] = back,     [ELASTIC] = elastic, [BOUNCE] = bounce,
    };
    *easing = (struct easing){ 0 };
    if (call_is(call, index, VALUE_LIST))
        return read_controls(call, index, easing->controls);
    int choice = CHOICE(LINEAR, EASE_IN);
    if (!call_choice(call, index, names, &choice))
        return false;
    easing->curve = curves[choice / END_KINDS];
    easing->ends = choice % END_KINDS;
    easing->is_hold = choice / END_KINDS == HOLD;
    return true;
}

bool run_ease(struct call *call) {
    double t = 0;
    struct easing easing;
    return call_finite(call, 0, &t) && call_easing(call, 1, &easing) &&
           call_give_number(call, easing_apply(&easing, t));
}
