// p5.Matrix: a square matrix, stored by columns. It has the method names of both versions.
'use strict';

const { Vector } = require('./vector.js');

/**
 * @typedef {Matrix | ArrayLike<number> | number} Elements A matrix, its elements, or the first.
 * @typedef {Vector | number[] | number} Triple A vector, its components, or the first.
 */

/** @type {(first: Elements, rest: number[]) => ArrayLike<number>} */
function elementsOf(first, rest) {
    if (first instanceof Matrix) return first.matrix;
    return typeof first === 'number' ? [first, ...rest] : first;
}

/** @type {(x: Triple, y?: number, z?: number) => number[]} */
function componentsOf(x, y, z) {
    if (x instanceof Vector) return x.array();
    return typeof x === 'number' ? [x, y ?? NaN, z ?? NaN] : x;
}

/**
 * Multiplies a square matrix by each column of the second operand.
 * @type {(left: ArrayLike<number>, right: ArrayLike<number>) => number[]}
 */
function product(left, right) {
    const size = Math.sqrt(left.length);
    return Array.from(right, (_, i) => {
        const row = i % size;
        let sum = 0;
        for (let k = 0; k < size; k++) sum += left[k * size + row] * right[i - row + k];
        return sum;
    });
}

/** @type {(elements: number[], index: number) => number} */
function cofactor(elements, index) {
    const size = Math.sqrt(elements.length), row = index % size, column = (index - row) / size;
    const minor = elements.filter((_, i) => i % size !== row && Math.floor(i / size) !== column);
    return (row + column) % 2 === 0 ? determinantOf(minor) : -determinantOf(minor);
}

/** @type {(elements: number[]) => number} */
function determinantOf(elements) {
    const firstColumn = elements.slice(0, Math.sqrt(elements.length));
    if (firstColumn.length === 0) return 1;
    return firstColumn.reduce((sum, value, i) => sum + value * cofactor(elements, i), 0);
}

class Matrix {
    /** @param {number | 'mat3' | ArrayLike<number>} [source] an identity's size, or elements */
    constructor(source = 4) {
        const isList = typeof source === 'object';
        this._size = isList ? Math.sqrt(source.length) : source === 'mat3' ? 3 : source;
        if (!Number.isInteger(this._size)) throw new RangeError('a matrix must be square');
        this.matrix = new Float32Array(this._size ** 2);
        if (isList) this.set(source);
        else this.reset();
    }

    get mat3() {
        return this._size === 3 ? this.matrix : undefined;
    }

    get mat4() {
        return this._size === 4 ? this.matrix : undefined;
    }

    reset() {
        return this.set(this.matrix.map((_, i) => Number(i % (this._size + 1) === 0)));
    }

    /** @type {(first: Elements, ...rest: number[]) => this} */
    set(first, ...rest) {
        this.matrix.set(elementsOf(first, rest));
        return this;
    }

    /** @type {(index: number, value: number) => this} */
    setElement(index, value) {
        this.matrix[index] = value;
        return this;
    }

    copy() {
        return new Matrix(this.matrix);
    }

    diagonal() {
        return [...this.matrix].filter((_, i) => i % (this._size + 1) === 0);
    }

    /** @param {number} index */
    row(index) {
        return new Vector(...this.matrix.filter((_, i) => i % this._size === index));
    }

    /** @param {number} index */
    column(index) {
        return new Vector(...this.matrix.subarray(index * this._size, (index + 1) * this._size));
    }

    createSubMatrix3x3() {
        return new Matrix(this.matrix.filter((_, i) => i < 12 && i % 4 < 3));
    }

    determinant() {
        return determinantOf([...this.matrix]);
    }

    /** @param {Matrix} other */
    add(other) {
        return this.set(this.matrix.map((value, i) => value + other.matrix[i]));
    }

    /** @param {Elements} [source] what to take the transpose of, if not of this one */
    transpose(source = this) {
        const elements = elementsOf(source, []), size = this._size;
        return this.set(
            this.matrix.map((_, i) => elements[(i % size) * size + Math.floor(i / size)]));
    }

    /**
     * @param {Elements} [source]
     * @returns {this | null} null if there is no inverse
     */
    invert(source = this) {
        const elements = Array.from(elementsOf(source, [])), determinant = determinantOf(elements);
        if (!determinant) return null;
        return this.transpose(elements.map((_, i) => cofactor(elements, i) / determinant));
    }

    /**
     * Becomes the matrix that transforms normals, or all zeros if there is none.
     * @param {Matrix} transform
     */
    inverseTranspose4x4(transform) {
        const inverse = this.invert(transform.createSubMatrix3x3());
        return inverse?.transpose() ?? this.set(Array(9).fill(0));
    }

    /**
     * The other transform takes effect after this one.
     * @type {(first: Elements, ...rest: number[]) => this}
     */
    mult(first, ...rest) {
        return this.set(product(elementsOf(first, rest), this.matrix));
    }

    /**
     * The other transform takes effect before this one.
     * @type {(first: Elements, ...rest: number[]) => this}
     */
    apply(first, ...rest) {
        return this.set(product(this.matrix, elementsOf(first, rest)));
    }

    /** @param {number[]} offset */
    translate([x, y, z = 0]) {
        return this.apply([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]);
    }

    /** @type {(x: Triple, y?: number, z?: number) => this} */
    scale(x, y, z) {
        const factors = [...componentsOf(x, y, z), 1];
        return this.set(this.matrix.map((value, i) => value * factors[Math.floor(i / 4)]));
    }

    /**
     * Turns by radians about an axis, by Rodrigues' formula.
     * @type {(angle: number, x: Triple, y?: number, z?: number) => this}
     */
    rotate4x4(angle, ...axis) {
        const { x, y, z } = new Vector(...componentsOf(...axis)).normalize();
        const sin = Math.sin(angle), cos = Math.cos(angle), versine = 1 - cos;
        return this.apply([
            x * x * versine + cos, x * y * versine + z * sin, x * z * versine - y * sin, 0,
            y * x * versine - z * sin, y * y * versine + cos, y * z * versine + x * sin, 0,
            z * x * versine + y * sin, z * y * versine - x * sin, z * z * versine + cos, 0,
            0, 0, 0, 1,
        ]);
    }

    /** @param {number} angle */
    rotateX(angle) {
        return this.rotate4x4(angle, 1, 0, 0);
    }

    /** @param {number} angle */
    rotateY(angle) {
        return this.rotate4x4(angle, 0, 1, 0);
    }

    /** @param {number} angle */
    rotateZ(angle) {
        return this.rotate4x4(angle, 0, 0, 1);
    }

    /** @type {(fieldOfView: number, aspect: number, near: number, far: number) => this} */
    perspective(fieldOfView, aspect, near, far) {
        const zoom = 1 / Math.tan(fieldOfView / 2), depth = near - far;
        return this.set([
            zoom / aspect, 0, 0, 0,
            0, zoom, 0, 0,
            0, 0, (far + near) / depth, -1,
            0, 0, (2 * far * near) / depth, 0,
        ]);
    }

    /** @param {number[]} bounds */
    ortho(...bounds) {
        const [left, right, bottom, top, near, far] = bounds;
        const width = right - left, height = top - bottom, depth = far - near;
        return this.set([
            2 / width, 0, 0, 0,
            0, 2 / height, 0, 0,
            0, 0, -2 / depth, 0,
            -(left + right) / width, -(top + bottom) / height, -(far + near) / depth, 1,
        ]);
    }

    /** @type {(x: number, y: number, z: number, w: number) => number[]} */
    multiplyVec4(x, y, z, w) {
        return product(this.matrix, [x, y, z, w]);
    }

    /** @type {(vector: Vector & { w?: number }, target?: Vector) => Vector} */
    multiplyVec(vector, target = vector.copy()) {
        const components = [...vector.array(), vector.w ?? 0].slice(0, this._size);
        return target.set(product(this.matrix, components));
    }

    /** @param {Vector} point */
    multiplyPoint({ x, y, z }) {
        return new Vector(...this.multiplyVec4(x, y, z, 1));
    }

    /** @param {Vector} direction */
    multiplyDirection({ x, y, z }) {
        return new Vector(...this.multiplyVec4(x, y, z, 0));
    }

    /** @param {Vector} point */
    multiplyAndNormalizePoint({ x, y, z }) {
        const result = this.multiplyVec4(x, y, z, 1);
        return new Vector(...result.map(component => component / result[3]));
    }
}

const SYNONYMS = /** @type {const} */ ({
    clone: 'copy', get: 'copy', inverseTranspose: 'inverseTranspose4x4', invert3x3: 'invert',
    mult3x3: 'mult', multiplyVec3: 'multiplyVec', rotate: 'rotate4x4', transpose3x3: 'transpose',
});

for (const [synonym, name] of Object.entries(SYNONYMS))
    Reflect.set(Matrix.prototype, synonym, Matrix.prototype[name]);

module.exports = { Matrix };
