// 4x4 matrices as lists of 16 numbers, a column at a time. Angles are in degrees, as in CSS.
'use strict';

/** @typedef {number[]} Matrix */

const RADIANS_PER_DEGREE = Math.PI / 180;

/** @type {(a: number, b: number, c: number, d: number, e: number, f: number) => Matrix} */
const affine = (a, b, c, d, e, f) => [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];

const identity = () => affine(1, 0, 0, 1, 0, 0);

/** @type {(x: number, y: number, z: number) => Matrix} */
const translation = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

/** @type {(x: number, y: number, z: number) => Matrix} */
const scaling = (x, y, z) => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];

/** @type {(x: number, y: number) => Matrix} */
const skewing = (x, y) =>
    affine(1, Math.tan(y * RADIANS_PER_DEGREE), Math.tan(x * RADIANS_PER_DEGREE), 1, 0, 0);

/** @type {(x: number, y: number, z: number, angle: number) => Matrix} */
function rotation(x, y, z, angle) {
    const length = Math.hypot(x, y, z);
    if (length === 0) return identity();
    [x, y, z] = [x / length, y / length, z / length];
    // Quarter turns are exact.
    const settle = angle % 90 === 0 ? Math.round : Number;
    const s = settle(Math.sin(angle * RADIANS_PER_DEGREE)) + 0;
    const c = settle(Math.cos(angle * RADIANS_PER_DEGREE)) + 0;
    const t = 1 - c;
    return [
        x * x + c * (1 - x * x), t * x * y + s * z, t * x * z - s * y, 0,
        t * x * y - s * z, y * y + c * (1 - y * y), t * y * z + s * x, 0,
        t * x * z + s * y, t * y * z - s * x, z * z + c * (1 - z * z), 0,
        0, 0, 0, 1,
    ];
}

/**
 * @param {Matrix} left
 * @param {number[]} right A matrix, or one column.
 */
function multiply(left, right) {
    return right.map((_, index) => {
        const row = index % 4, column = index - row;
        let sum = 0;
        for (let k = 0; k < 4; k++) sum += left[4 * k + row] * right[column + k];
        return sum;
    });
}

/** @type {(m: Matrix, column: number, row: number) => number} */
function cofactor(m, column, row) {
    const [a, b, c, d, e, f, g, h, i] = m.filter((_, at) => at >> 2 !== column && at % 4 !== row);
    const minor = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
    return (column + row) % 2 ? -minor : minor;
}

/** @type {(m: Matrix) => Matrix | null} */
function invert(m) {
    const adjugate = m.map((_, at) => cofactor(m, at % 4, at >> 2));
    const determinant = multiply(m, adjugate.slice(0, 4))[0];
    if (determinant === 0 || !Number.isFinite(determinant)) return null;
    return adjugate.map(item => item / determinant + 0);
}

module.exports = { affine, identity, invert, multiply, rotation, scaling, skewing, translation };
