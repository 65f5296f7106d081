// Affine transforms in double precision, which keeps the shape of a model far from its origin.
#pragma once

#include <stddef.h>

// The images of the three axes, and then the translation.
struct affine3 {
    double columns[4][3];
};

#define AFFINE3_IDENTITY ((struct affine3){ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } })

// A scale, then a rotation, then a translation. The quaternion is x, y, z, w, of any length.
struct trs {
    double translation[3], rotation[4], scale[3];
};

#define TRS_IDENTITY ((struct trs){ .rotation = { 0, 0, 0, 1 }, .scale = { 1, 1, 1 } })

struct affine3 affine3_from_trs(const struct trs *trs);
// Any shear is lost.
struct trs affine3_to_trs(const struct affine3 *matrix);

// Applies `second` to the result of `first`.
struct affine3 affine3_multiply(const struct affine3 *second, const struct affine3 *first);
double affine3_determinant(const struct affine3 *matrix);
// The transform for normals, up to a positive factor. It exists even where a scale is zero.
struct affine3 affine3_for_normals(const struct affine3 *matrix);

// `w` is 1 for a point and 0 for a direction.
static inline void affine3_apply(double result[3], const struct affine3 *matrix,
                                 const float vector[3], double w) {
    const double(*columns)[3] = matrix->columns;
    for (size_t i = 0; i < 3; i++)
        result[i] = columns[0][i] * vector[0] + columns[1][i] * vector[1] +
                    columns[2][i] * vector[2] + columns[3][i] * w;
}
