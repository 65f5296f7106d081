// The arithmetic of p5.js: map(), lerp(), constrain() and their kin.
'use strict';

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function constrain(value, low, high) {
    return Math.max(Math.min(value, high), low);
}

/**
 * Math.hypot() is several times as slow as a square root, so it is kept for sums that overflow.
 * @param {number} x
 * @param {number} y
 * @param {number} z
 */
function length(x, y, z) {
    const square = x * x + y * y + z * z;
    return square < Infinity ? Math.sqrt(square) : Math.hypot(x, y, z);
}

/**
 * Takes two points of two coordinates each, or of three.
 * @param {number} a
 * @param {number} b
 * @param {number} c
 * @param {number} d
 * @param {number} e
 * @param {number} f
 */
function dist(a, b, c, d, e, f) {
    if (arguments.length === 4) return length(c - a, d - b, 0);
    return arguments.length === 6 ? length(d - a, e - b, f - c) : undefined;
}

/**
 * @param {number} start
 * @param {number} stop
 * @param {number} amount
 */
function lerp(start, stop, amount) {
    return amount * (stop - start) + start;
}

/**
 * @param {number} x
 * @param {number} y
 */
function mag(x, y) {
    return length(x, y, 0);
}

/**
 * @param {number} value
 * @param {number} start1
 * @param {number} stop1
 * @param {number} start2
 * @param {number} stop2
 * @param {boolean} [withinBounds]
 */
function map(value, start1, stop1, start2, stop2, withinBounds) {
    const mapped = ((value - start1) / (stop1 - start1)) * (stop2 - start2) + start2;
    if (!withinBounds) return mapped;
    return start2 < stop2 ? constrain(mapped, start2, stop2) : constrain(mapped, stop2, start2);
}

/**
 * @param {number} value
 * @param {number} start
 * @param {number} stop
 */
function norm(value, start, stop) {
    return (value - start) / (stop - start);
}

/** @param {ArrayLike<number>} numbers */
function greatestOf(numbers) {
    let greatest = -Infinity;
    for (let i = 0; i < numbers.length; i++) greatest = Math.max(greatest, numbers[i]);
    return greatest;
}

/** @param {ArrayLike<number>} numbers */
function leastOf(numbers) {
    let least = Infinity;
    for (let i = 0; i < numbers.length; i++) least = Math.min(least, numbers[i]);
    return least;
}

// The compiler removes the rest parameters of max() and min(), as they are only spread.

/** @param {number[]} numbers or one array of them */
function max(...numbers) {
    return Array.isArray(numbers[0]) ? greatestOf(numbers[0]) : Math.max(...numbers);
}

/** @param {number[]} numbers or one array of them */
function min(...numbers) {
    return Array.isArray(numbers[0]) ? leastOf(numbers[0]) : Math.min(...numbers);
}

/**
 * @param {number} value
 * @param {number} [decimals]
 */
function round(value, decimals) {
    if (!decimals) return Math.round(value);
    const scale = Math.pow(10, decimals);
    return Math.round(value * scale) / scale;
}

/** @param {number} value */
function sq(value) {
    return value * value;
}

/**
 * p5.js cuts the decimal spelling at the point, so that fract(5.3) prints as 0.3. Rounding to nine
 * decimals gives the same without a string, for any number that is spelt with no more of them.
 * @param {number} value
 */
function fract(value) {
    const size = Math.abs(value), whole = Math.floor(size);
    if (size === Infinity) return value;
    const decimal = Math.round((size - whole) * 1e9) / 1e9;
    const fraction = whole + decimal === size ? decimal : size - whole;
    return value < 0 && fraction > 0 ? 1 - fraction : fraction;
}

const { abs, ceil, exp, floor, log, pow, sqrt } = Math;

module.exports = {
    abs, ceil, constrain, dist, exp, floor, fract, lerp, log, mag, map, max, min, norm, pow, round,
    sq, sqrt,
};
