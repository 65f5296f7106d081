// Affine transforms of the plane, in doubles.
#pragma once

#include "raster/paint/plane.h"

// Maps (x, y) to (a x + c y + e, b x + d y + f), as the canvas's setTransform() does.
struct affine {
    double a, b, c, d, e, f;
};

#define AFFINE_IDENTITY ((struct affine){ 1, 0, 0, 1, 0, 0 })

static inline struct point2 affine_apply(const struct affine *m, struct point2 p) {
    return (struct point2){ m->a * p.x + m->c * p.y + m->e, m->b * p.x + m->d * p.y + m->f };
}

static inline double affine_determinant(const struct affine *m) {
    return m->a * m->d - m->b * m->c;
}

static inline bool affine_is_upright(const struct affine *m) {
    // A quarter turn leaves a cosine that is only nearly zero.
    const double straight = fabs(m->a) + fabs(m->d), crossed = fabs(m->b) + fabs(m->c);
    return lesser(straight, crossed) <= 1e-12 * greater(straight, crossed);
}

// How much the transform scales lengths if it keeps circles round, or else 0.
static inline double affine_uniform_scale(const struct affine *m) {
    const double slack = 1e-9 * (fabs(m->a) + fabs(m->b));
    const bool is_turn = fabs(m->a - m->d) + fabs(m->b + m->c) <= slack;
    const bool is_mirror = fabs(m->a + m->d) + fabs(m->b - m->c) <= slack;
    return is_turn || is_mirror ? point2_length((struct point2){ m->a, m->b }) : 0;
}

// The transform that applies `inner` and then `outer`.
struct affine affine_multiply(const struct affine *outer, const struct affine *inner);

// These change `m` as the canvas's methods of the same names do. Angles are in radians.
void affine_translate(struct affine *m, double x, double y);
void affine_scale(struct affine *m, double x, double y);
void affine_rotate(struct affine *m, double angle);

// False, with `inverse` untouched, if there is no finite inverse.
bool affine_invert(struct affine *inverse, const struct affine *m);
bool affine_is_finite(const struct affine *m);

// The most that `m` stretches any length.
double affine_max_scale(const struct affine *m);
// The smallest box that holds the transformed `box`.
struct box2 affine_apply_box(const struct affine *m, struct box2 box);
