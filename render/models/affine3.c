#include "render/models/affine3.h"

#include <math.h>

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

struct affine3 affine3_from_trs(const struct trs *trs) {
    const double x = trs->rotation[0], y = trs->rotation[1], z = trs->rotation[2];
    const double w = trs->rotation[3], length_squared = x * x + y * y + z * z + w * w;
    const double s = length_squared > 0 ? 2 / length_squared : 0;
    struct affine3 matrix = { {
        { 1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w) },
        { s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w) },
        { s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y) },
    } };
    for (size_t axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < 3; i++)
            matrix.columns[axis][i] *= trs->scale[axis];
        matrix.columns[3][axis] = trs->translation[axis];
    }
    return matrix;
}

struct trs affine3_to_trs(const struct affine3 *matrix) {
    struct trs trs;
    double m[3][3];
    for (size_t axis = 0; axis < 3; axis++) {
        const double *column = matrix->columns[axis];
        const double sign = axis == 0 && affine3_determinant(matrix) < 0 ? -1 : 1;
        trs.translation[axis] = matrix->columns[3][axis];
        trs.scale[axis] = sign * sqrt(dot(column, column));
        for (size_t i = 0; i < 3; i++)
            m[axis][i] = trs.scale[axis] != 0 ? column[i] / trs.scale[axis] : axis == i;
    }
    // Each row is the quaternion times one of its own components. The largest is the most exact.
    const double multiples[4][4] = {
        { 1 + m[0][0] - m[1][1] - m[2][2], m[0][1] + m[1][0], m[0][2] + m[2][0],
          m[1][2] - m[2][1] },
        { m[0][1] + m[1][0], 1 - m[0][0] + m[1][1] - m[2][2], m[1][2] + m[2][1],
          m[2][0] - m[0][2] },
        { m[0][2] + m[2][0], m[1][2] + m[2][1], 1 - m[0][0] - m[1][1] + m[2][2],
          m[0][1] - m[1][0] },
        { m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0],
          1 + m[0][0] + m[1][1] + m[2][2] },
    };
    size_t best = 0;
    for (size_t i = 1; i < 4; i++)
        best = multiples[i][i] > multiples[best][best] ? i : best;
    for (size_t i = 0; i < 4; i++)
        trs.rotation[i] = multiples[best][i] / (2 * sqrt(multiples[best][best]));
    return trs;
}

struct affine3 affine3_multiply(const struct affine3 *second, const struct affine3 *first) {
    struct affine3 product;
    for (size_t column = 0; column < 4; column++) {
        for (size_t i = 0; i < 3; i++) {
            product.columns[column][i] = column == 3 ? second->columns[3][i] : 0;
            for (size_t k = 0; k < 3; k++)
                product.columns[column][i] += second->columns[k][i] * first->columns[column][k];
        }
    }
    return product;
}

static struct affine3 cofactors(const struct affine3 *matrix) {
    struct affine3 result = { 0 };
    for (size_t axis = 0; axis < 3; axis++) {
        const double *a = matrix->columns[(axis + 1) % 3], *b = matrix->columns[(axis + 2) % 3];
        result.columns[axis][0] = a[1] * b[2] - a[2] * b[1];
        result.columns[axis][1] = a[2] * b[0] - a[0] * b[2];
        result.columns[axis][2] = a[0] * b[1] - a[1] * b[0];
    }
    return result;
}

double affine3_determinant(const struct affine3 *matrix) {
    const struct affine3 crosses = cofactors(matrix);
    return dot(matrix->columns[0], crosses.columns[0]);
}

struct affine3 affine3_for_normals(const struct affine3 *matrix) {
    struct affine3 result = cofactors(matrix);
    if (dot(matrix->columns[0], result.columns[0]) < 0)
        for (size_t i = 0; i < 9; i++)
            result.columns[i / 3][i % 3] *= -1;
    return result;
}
