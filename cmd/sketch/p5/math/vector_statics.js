// The static functions of p5.Vector, which leave their operands as they are.
'use strict';

const { Vector } = require('./vector.js');

/** @typedef {import('./vector.js').Operand} Operand */

/**
 * @param {Vector} vector
 * @param {Vector | undefined} target where the caller wants the result, if anywhere
 */
function copyInto(vector, target) {
    return target instanceof Vector ? target.set(vector) : vector.copy();
}

/**
 * @param {number} angle in radians, whatever the angle mode
 * @param {number} [length]
 */
function fromAngle(angle, length = 1) {
    return new Vector(length * Math.cos(angle), length * Math.sin(angle), 0);
}

/**
 * @param {number} theta the angle from straight up, in radians
 * @param {number} phi the angle about the vertical, from out of the screen
 * @param {number} [length]
 */
function fromAngles(theta, phi, length = 1) {
    const radius = length * Math.sin(theta);
    return new Vector(radius * Math.sin(phi), -length * Math.cos(theta), radius * Math.cos(phi));
}

// As in p5.js, the two random vectors ignore randomSeed().

function random2D() {
    return fromAngle(Math.random() * 2 * Math.PI);
}

function random3D() {
    const angle = Math.random() * 2 * Math.PI, z = Math.random() * 2 - 1;
    const radius = Math.sqrt(1 - z * z);
    return new Vector(radius * Math.cos(angle), radius * Math.sin(angle), z);
}

module.exports = {
    fromAngle,
    fromAngles,
    random2D,
    random3D,

    /** @type {(a: Vector, b: Operand, target?: Vector) => Vector} */
    add: (a, b, target) => copyInto(a, target).add(b),
    /** @type {(a: Vector, b: Operand, target?: Vector) => Vector} */
    sub: (a, b, target) => copyInto(a, target).sub(b),
    /** @type {(a: Vector, b: Operand, target?: Vector) => Vector} */
    mult: (a, b, target) => copyInto(a, target).mult(b),
    /** @type {(a: Vector, b: Operand, target?: Vector) => Vector} */
    div: (a, b, target) => copyInto(a, target).div(b),
    /** @type {(a: Vector, b: Operand) => Vector} */
    rem: (a, b) => a.copy().rem(b),
    /** @type {(a: Vector, b: Vector, amount: number, target?: Vector) => Vector} */
    lerp: (a, b, amount, target) => copyInto(a, target).lerp(b, amount),
    /** @type {(a: Vector, b: Vector, amount: number, target?: Vector) => Vector} */
    slerp: (a, b, amount, target) => copyInto(a, target).slerp(b, amount),
    /** @type {(vector: Vector, normal: Vector, target?: Vector) => Vector} */
    reflect: (vector, normal, target) => copyInto(vector, target).reflect(normal),
    /** @type {(vector: Vector, angle: number, target?: Vector) => Vector} */
    rotate: (vector, angle, target) => copyInto(vector, target).rotate(angle),
    /** @type {(vector: Vector, max: number, target?: Vector) => Vector} */
    limit: (vector, max, target) => copyInto(vector, target).limit(max),
    /** @type {(vector: Vector, length: number, target?: Vector) => Vector} */
    setMag: (vector, length, target) => copyInto(vector, target).setMag(length),
    /** @type {(vector: Vector, target?: Vector) => Vector} */
    normalize: (vector, target) => copyInto(vector, target).normalize(),

    /** @type {(a: Vector, b: Vector) => number} */
    dot: (a, b) => a.dot(b),
    /** @type {(a: Vector, b: Vector) => Vector} */
    cross: (a, b) => a.cross(b),
    /** @type {(a: Vector, b: Vector) => number} */
    dist: (a, b) => a.dist(b),
    /** @type {(a: Vector, b: Vector) => number} */
    angleBetween: (a, b) => a.angleBetween(b),
    /** @type {(a: Operand, b: Operand) => boolean} */
    equals: (a, b) => new Vector().set(a).equals(b),

    /** @type {(vector: Vector) => Vector} */
    copy: vector => vector.copy(),
    /** @type {(vector: Vector) => number} */
    mag: vector => vector.mag(),
    /** @type {(vector: Vector) => number} */
    magSq: vector => vector.magSq(),
    /** @type {(vector: Vector) => number} */
    heading: vector => vector.heading(),
    /** @type {(vector: Vector) => number[]} */
    array: vector => vector.array(),
};
