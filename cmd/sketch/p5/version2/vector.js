// Vectors in version 2, which have any number of dimensions. An operation on two of them keeps
// the dimensions that both have.
//
// The first three components stay in plain fields, so the common sizes are as fast as version 1's.
'use strict';

const { Vector, OWNER } = require('../math/vector.js');
const statics = require('../math/vector_statics.js');

/**
 * @typedef {import('../math/vector.js').Operand} Operand
 * @typedef {Vector & { dimensions?: number, values?: number[], _higher?: readonly number[] }
 * } AnyVector
 */

/** @type {readonly number[]} */
const NONE = [];

const { isFinite } = Number;

class SizedVector extends Vector {
    /** @param {number[]} values */
    constructor(...values) {
        super(values[0], values[1], values[2]);
        this.dimensions = values.length || 3;
        this._higher = values.length > 3 ? values.slice(3) : NONE;
    }

    /**
     * The vectors that drawing returns are of the base class.
     * @param {unknown} value
     * @returns {boolean}
     */
    static [Symbol.hasInstance](value) {
        const { prototype } = this === SizedVector ? Vector : this;
        return Object.prototype.isPrototypeOf.call(prototype, Object(value));
    }

    get values() {
        return [this.x, this.y, this.z, ...this._higher].slice(0, this.dimensions);
    }

    set values(values) {
        super.set(values[0], values[1], values[2]);
        this.dimensions = values.length;
        this._higher = values.length > 3 ? values.slice(3) : NONE;
    }

    get w() {
        return this._higher[0] ?? 0;
    }

    set w(value) {
        if (this.dimensions > 3) this.setValue(3, value);
    }

    /** @param {number} index */
    getValue(index) {
        if (index >= 0 && index < this.dimensions) return this.values[index];
        throw new RangeError(`a vector of ${this.dimensions} dimensions has no component ${index}`);
    }

    /** @type {(index: number, value: number) => void} */
    setValue(index, value) {
        this.getValue(index);
        this.values = this.values.with(index, value);
    }

    toString() {
        return `vector[${this.values.join(', ')}]`;
    }

    copy() {
        const copy = new SizedVector(this.x, this.y, this.z);
        copy[OWNER] = this[OWNER];
        copy.dimensions = this.dimensions;
        copy._higher = this._higher;
        return copy;
    }

    /** @type {(x?: Operand, ...rest: number[]) => this} */
    set(x, ...rest) {
        if (x instanceof Vector) {
            super.set(x.x, x.y, x.z);
            this.dimensions = dimensionsOf(x);
            this._higher = higherOf(x);
        } else if (Array.isArray(x)) {
            this.values = x;
        } else {
            super.set(x, rest[0], rest[1]);
            this.dimensions = x === undefined ? 3 : 1 + rest.length;
            this._higher = rest.length > 2 ? rest.slice(2) : NONE;
        }
        return this;
    }

    /**
     * Drops the dimensions that an operand lacks.
     * @param {number} dimensions
     */
    _truncate(dimensions) {
        if (dimensions < this.dimensions) this.dimensions = dimensions;
        if (this.dimensions < 3) this.z = 0;
        if (this.dimensions < 2) this.y = 0;
        if (this.dimensions <= 3) this._higher = NONE;
        return this;
    }

    /**
     * The general way, for an operand that is not a vector or for more than three dimensions.
     * @type {(operand: unknown[], operate: (a: number, b: number) => number) => this}
     */
    _combine(operand, operate) {
        const [first] = operand;
        const others = first instanceof Vector ? valuesOf(first) : operand.flat();
        if (others.length === 0 || !others.every(isFinite)) return this;
        const values = this.values.slice(0, others.length);
        const results = values.map((value, i) => operate(value, Number(others[i])));
        if (results.every(isFinite)) this.values = results;
        return this;
    }

    /** @type {(operand: unknown[]) => unknown[]} */
    _broadcast(operand) {
        const isScalar = operand.length === 1 && typeof operand[0] === 'number';
        return isScalar ? this.values.fill(Number(operand[0])) : operand;
    }

    /** @type {(x?: Operand, ...rest: (number | undefined)[]) => this} */
    add(x, ...rest) {
        if (x instanceof Vector && this.dimensions <= 3)
            return super.add(x)._truncate(dimensionsOf(x));
        if (this.dimensions === 2 && isFinite(x) && isFinite(rest[0]))
            return super.add(x, rest[0]);
        return this._combine([x, ...rest], (a, b) => a + b);
    }

    /** @type {(x?: Operand, ...rest: (number | undefined)[]) => this} */
    sub(x, ...rest) {
        if (x instanceof Vector && this.dimensions <= 3)
            return super.sub(x)._truncate(dimensionsOf(x));
        if (this.dimensions === 2 && isFinite(x) && isFinite(rest[0]))
            return super.sub(x, rest[0]);
        return this._combine([x, ...rest], (a, b) => a - b);
    }

    /** @type {(x: Operand, ...rest: (number | undefined)[]) => this} */
    mult(x, ...rest) {
        if (typeof x === 'number' && rest.length === 0 && this.dimensions <= 3)
            return super.mult(x);
        return this._combine(this._broadcast([x, ...rest]), (a, b) => a * b);
    }

    /** @type {(x: Operand, ...rest: (number | undefined)[]) => this} */
    div(x, ...rest) {
        if (typeof x === 'number' && rest.length === 0 && this.dimensions <= 3) return super.div(x);
        return this._combine(this._broadcast([x, ...rest]), (a, b) => a / b);
    }

    /** @type {(x: Operand, ...rest: (number | undefined)[]) => this} */
    rem(x, ...rest) {
        return this._combine(this._broadcast([x, ...rest]), (a, b) => (b === 0 ? a : a % b));
    }

    /** @type {(x: number | Vector, ...rest: (number | undefined)[]) => this} */
    lerp(x, ...rest) {
        if (x instanceof Vector && this.dimensions <= 3)
            return super.lerp(x.x, x.y, x.z, rest[0])._truncate(dimensionsOf(x));
        const amount = rest.pop() ?? 0;
        return this._combine([x, ...rest], (a, b) => a + amount * (b - a));
    }

    magSq() {
        return this.dimensions <= 3 ? super.magSq() : this.dot(this);
    }

    /** @type {(x: number | Vector, ...rest: (number | undefined)[]) => number} */
    dot(x, ...rest) {
        if (this.dimensions <= 3)
            return x instanceof Vector ? super.dot(x.x, x.y, x.z) : super.dot(x, rest[0], rest[1]);
        const others = x instanceof Vector ? valuesOf(x) : [x, ...rest];
        return this.values.reduce((sum, value, i) => sum + value * (others[i] ?? 0), 0);
    }

    /** @param {Vector} other */
    cross(other) {
        return this.copy().set(super.cross(other));
    }

    /** @type {(other: Vector) => number} */
    dist(other) {
        if (this.dimensions <= 3 && this.dimensions === dimensionsOf(other))
            return super.dist(other);
        return this.copy().sub(other).mag();
    }

    normalize() {
        return this.dimensions <= 3 ? super.normalize() : this.div(this.mag());
    }

    /** @type {(max: number) => this} */
    limit(max) {
        if (this.dimensions <= 3) return super.limit(max);
        return this.mag() > max ? this.setMag(max) : this;
    }

    /**
     * As in p5.js, this takes radians in either angle mode, and only turns a flat vector.
     * @param {number} angle
     */
    setHeading(angle) {
        if (this.z === 0) super.set(this.mag() * Math.cos(angle), this.mag() * Math.sin(angle));
        return this;
    }

    /** @param {number} angle */
    rotate(angle) {
        return super.setHeading(this.heading() + angle);
    }

    /** @type {(x?: Operand, ...rest: (number | undefined)[]) => boolean} */
    equals(x = 0, ...rest) {
        const others = x instanceof Vector ? valuesOf(x) : [x, ...rest].flat();
        return this.values.every((value, i) => i >= others.length || value === others[i]);
    }
}

/** @type {(vector: AnyVector) => number} */
const dimensionsOf = vector => vector.dimensions ?? 3;

/** @type {(vector: AnyVector) => readonly number[]} */
const higherOf = vector => vector._higher ?? NONE;

/** @type {(vector: AnyVector) => number[]} */
const valuesOf = vector => vector.values ?? vector.array();

/** @type {(vector: Vector, dimensions: number) => SizedVector} */
const sized = (vector, dimensions) => new SizedVector().set(vector)._truncate(dimensions);

const sizedStatics = {
    /** @type {typeof statics.fromAngle} */
    fromAngle: (angle, length) => sized(statics.fromAngle(angle, length), 2),
    /** @type {typeof statics.fromAngles} */
    fromAngles: (theta, phi, length) => sized(statics.fromAngles(theta, phi, length), 3),
    random2D: () => sized(statics.random2D(), 2),
    random3D: () => sized(statics.random3D(), 3),
};

/** @type {(this: P5 & { _angleMode: string }, ...values: number[]) => SizedVector} */
function createVector(...values) {
    const vector = new SizedVector(...values);
    if (Array.isArray(values[0])) vector.values = values[0];
    vector[OWNER] = this;
    return vector;
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Vector = Object.assign(SizedVector, statics, sizedStatics);
    fn.createVector = createVector;
}

module.exports = { install };
