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
