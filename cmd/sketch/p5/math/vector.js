// p5.Vector and its methods. Its static functions are in vector_statics.js.
'use strict';

const { warnOnce } = require('../warn.js');
const { toRadians, fromRadians } = require('./trigonometry.js');

/**
 * @typedef {import('./trigonometry.js').AngleOwner} AngleOwner
 * @typedef {number | number[] | Vector} Operand A vector, its components, or the first of them.
 */

// The instance whose angle mode a vector follows. A symbol keeps it out of JSON and of loops.
const OWNER = Symbol('owner');

const { isFinite } = Number;

// What readFactors() found.
const factors = new Float64Array(3);

/**
 * Reads the arguments of mult(), div() or rem(). One number applies to all components.
 * @param {number} count of arguments
 * @param {Operand} x
 * @param {number | undefined} y
 * @param {number | undefined} z
 * @param {number} neutral the factor for z where there are only two
 * @returns {boolean} whether they are one to three finite numbers
 */
function readFactors(count, x, y, z, neutral) {
    if (x instanceof Vector) return readFactors(3, x.x, x.y, x.z, neutral);
    if (Array.isArray(x)) return readFactors(x.length, x[0], x[1], x[2], neutral);
    if (!isFinite(x) || count > 3 || (count > 1 && !isFinite(y)) || (count > 2 && !isFinite(z)))
        return false;
    factors[0] = x;
    factors[1] = y ?? x;
    factors[2] = z ?? (count === 1 ? x : neutral);
    return true;
}

/**
 * @param {Vector} vector
 * @param {number} factor
 */
function scale(vector, factor) {
    if (!isFinite(factor)) return vector;
    vector.x *= factor;
    vector.y *= factor;
    vector.z *= factor;
    return vector;
}

/**
 * Chooses the axis to turn about between opposite vectors.
 * @param {Vector} vector
 */
function perpendicularTo(vector) {
    if (vector.z === 0) return new Vector(0, 0, 1);
    return vector.x === 0 ? new Vector(1, 0, 0) : new Vector(vector.y, -vector.x, 0).normalize();
}

// As in p5.js, a component or an argument that is NaN mostly counts as 0.
class Vector {
    /**
     * @param {number} [x]
     * @param {number} [y]
     * @param {number} [z]
     */
    constructor(x, y, z) {
        this.x = x || 0;
        this.y = y || 0;
        this.z = z || 0;
        /** @type {AngleOwner | undefined} */
        this[OWNER] = undefined;
    }

    toString() {
        return `p5.Vector Object : [${this.x}, ${this.y}, ${this.z}]`;
    }

    /**
     * @param {Operand} [x]
     * @param {number} [y]
     * @param {number} [z]
     * @returns {this}
     */
    set(x, y, z) {
        if (typeof x === 'object') {
            if (x instanceof Vector) return this.set(x.x, x.y, x.z);
            if (Array.isArray(x)) return this.set(x[0], x[1], x[2]);
        }
        this.x = x || 0;
        this.y = y || 0;
        this.z = z || 0;
        return this;
    }

    copy() {
        return ownedVector(this[OWNER], this.x, this.y, this.z);
    }

    /**
     * @param {Operand} [x]
     * @param {number} [y]
     * @param {number} [z]
     * @returns {this}
     */
    add(x, y, z) {
        if (x instanceof Vector) {
            this.x += x.x || 0;
            this.y += x.y || 0;
            this.z += x.z || 0;
            return this;
        }
        if (Array.isArray(x)) return this.add(x[0], x[1], x[2]);
        this.x += x || 0;
        this.y += y || 0;
        this.z += z || 0;
        return this;
    }

    /**
     * @param {Operand} [x]
     * @param {number} [y]
     * @param {number} [z]
     * @returns {this}
     */
    sub(x, y, z) {
        if (x instanceof Vector) {
            this.x -= x.x || 0;
            this.y -= x.y || 0;
            this.z -= x.z || 0;
            return this;
        }
        if (Array.isArray(x)) return this.sub(x[0], x[1], x[2]);
        this.x -= x || 0;
        this.y -= y || 0;
        this.z -= z || 0;
        return this;
    }

    /**
     * @param {Operand} x
     * @param {number} [y]
     * @param {number} [z]
     */
    mult(x, y, z) {
        if (arguments.length === 1 && typeof x === 'number' && isFinite(x)) {
            scale(this, x);
        } else if (readFactors(arguments.length, x, y, z, 1)) {
            this.x *= factors[0];
            this.y *= factors[1];
            this.z *= factors[2];
        } else {
            warnOnce("a vector's mult() was not given finite numbers, and does nothing");
        }
        return this;
    }

    /**
     * @param {Operand} x
     * @param {number} [y]
     * @param {number} [z]
     */
    div(x, y, z) {
        if (!readFactors(arguments.length, x, y, z, 1)) {
            warnOnce("a vector's div() was not given finite numbers, and does nothing");
            return this;
        }
        if (x instanceof Vector && x.z === 0 && this.z === 0) factors[2] = 1;
        if (factors[0] === 0 || factors[1] === 0 || factors[2] === 0) {
            warnOnce("a vector's div() was given 0, and does nothing");
            return this;
        }
        this.x /= factors[0];
        this.y /= factors[1];
        this.z /= factors[2];
        return this;
    }

    /**
     * @param {Operand} x
     * @param {number} [y]
     * @param {number} [z]
     */
    rem(x, y, z) {
        if (!readFactors(arguments.length, x, y, z, 0)) return this;
        if (factors[0] !== 0) this.x %= factors[0];
        if (factors[1] !== 0) this.y %= factors[1];
        if (factors[2] !== 0) this.z %= factors[2];
        return this;
    }

    mag() {
        return Math.sqrt(this.magSq());
    }

    magSq() {
        return this.x * this.x + this.y * this.y + this.z * this.z;
    }

    /**
     * @param {number | Vector} x
     * @param {number} [y]
     * @param {number} [z]
     * @returns {number}
     */
    dot(x, y, z) {
        if (x instanceof Vector) return this.dot(x.x, x.y, x.z);
        return this.x * (x || 0) + this.y * (y || 0) + this.z * (z || 0);
    }

    /** @param {Vector} other */
    cross(other) {
        const x = this.y * other.z - this.z * other.y;
        const y = this.z * other.x - this.x * other.z;
        const z = this.x * other.y - this.y * other.x;
        return ownedVector(this[OWNER], x, y, z);
    }

    /** @param {Vector} other */
    dist(other) {
        const x = (other.x || 0) - (this.x || 0);
        const y = (other.y || 0) - (this.y || 0);
        const z = (other.z || 0) - (this.z || 0);
        return Math.sqrt(x * x + y * y + z * z);
    }

    normalize() {
        scale(this, 1 / this.mag());
        return this;
    }

    /** @param {number} max */
    limit(max) {
        const square = this.magSq();
        if (square > max * max && square < Infinity) {
            const length = Math.sqrt(square);
            this.x /= length;
            this.y /= length;
            this.z /= length;
            scale(this, max);
        }
        return this;
    }

    /** @param {number} length */
    setMag(length) {
        return this.normalize().mult(length);
    }

    heading() {
        return fromRadians(this[OWNER], Math.atan2(this.y, this.x));
    }

    /**
     * As in p5.js, the length that is kept includes z.
     * @param {number} angle
     */
    setHeading(angle) {
        const radians = toRadians(this[OWNER], angle), length = this.mag();
        this.x = length * Math.cos(radians);
        this.y = length * Math.sin(radians);
        return this;
    }

    /** @param {number} angle */
    rotate(angle) {
        return this.setHeading(this.heading() + angle);
    }

    /**
     * The angle is negative where the turn about z is.
     * @param {Vector} other
     */
    angleBetween(other) {
        if (this.magSq() * other.magSq() === 0) return NaN;
        const normal = this.cross(other);
        const angle = Math.atan2(normal.mag(), this.dot(other));
        return fromRadians(this[OWNER], normal.z < 0 ? -angle : angle);
    }

    /**
     * @param {number | Vector} x
     * @param {number} y or, after a vector, the amount
     * @param {number} [z]
     * @param {number} [amount]
     * @returns {this}
     */
    lerp(x, y, z = NaN, amount = NaN) {
        if (x instanceof Vector) return this.lerp(x.x, x.y, x.z, y);
        this.x += (x - this.x) * amount || 0;
        this.y += (y - this.y) * amount || 0;
        this.z += (z - this.z) * amount || 0;
        return this;
    }

    /**
     * Interpolates the direction and the length apart.
     * @param {Vector} other
     * @param {number} amount
     */
    slerp(other, amount) {
        if (amount === 0) return this;
        if (amount === 1) return this.set(other);
        const from = this.mag(), to = other.mag();
        let axis = this.cross(other);
        const sine = axis.mag(), angle = Math.atan2(sine, this.dot(other));
        if (from * to === 0 || (sine === 0 && angle < Math.PI / 2)) return this.lerp(other, amount);
        axis = sine > 0 ? axis.normalize() : perpendicularTo(this);
        const growth = 1 - amount + (amount * to) / from;
        const sideways = scale(axis.cross(this), growth * Math.sin(amount * angle));
        scale(this, growth * Math.cos(amount * angle));
        return this.add(sideways);
    }

    /** @param {Vector} surfaceNormal */
    reflect(surfaceNormal) {
        const normal = surfaceNormal.copy().normalize();
        return this.sub(scale(normal, 2 * this.dot(normal)));
    }

    array() {
        return [this.x || 0, this.y || 0, this.z || 0];
    }

    /**
     * @param {Operand} [x]
     * @param {number} [y]
     * @param {number} [z]
     * @returns {boolean}
     */
    equals(x, y, z) {
        if (x instanceof Vector) return this.equals(x.x, x.y, x.z);
        if (Array.isArray(x)) return this.equals(x[0], x[1], x[2]);
        return this.x === (x || 0) && this.y === (y || 0) && this.z === (z || 0);
    }

    clampToZero() {
        if (Math.abs(this.x) <= Number.EPSILON) this.x = 0;
        if (Math.abs(this.y) <= Number.EPSILON) this.y = 0;
        if (Math.abs(this.z) <= Number.EPSILON) this.z = 0;
        return this;
    }
}

/**
 * @param {AngleOwner | undefined} owner
 * @param {number} [x]
 * @param {number} [y]
 * @param {number} [z]
 */
function ownedVector(owner, x, y, z) {
    const vector = new Vector(x, y, z);
    vector[OWNER] = owner;
    return vector;
}

module.exports = { Vector, ownedVector, OWNER };
