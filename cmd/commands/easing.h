// Easings: curves from (0, 0) to (1, 1) that give a movement its character.
#pragma once

#include "cmd/api/call.h"

struct easing {
    double (*curve)(double); // its "in" form; null for a cubic Bézier
    enum easing_ends { EASE_IN, EASE_OUT, EASE_IN_OUT } ends;
    double controls[4]; // x1, y1, x2, y2, as in CSS
    bool is_hold;       // it stays at 0 until the end
};

// Reads an easing's name, or the four numbers of a cubic Bézier. Linear if it is left out.
bool call_easing(const struct call *call, int index, struct easing *easing);
// Holds its ends outside 0 to 1.
double easing_apply(const struct easing *easing, double t);

bool run_ease(struct call *call);
