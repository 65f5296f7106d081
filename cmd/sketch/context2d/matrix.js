// DOMMatrix. Its read-only kind can be written to as well.
'use strict';

const { DOMException } = require('../page/exception.js');
const { exposeInterface } = require('./idl.js');
const { affine, identity, invert, multiply, rotation, scaling, skewing, translation } =
    require('./matrix_math.js');
const { DOMPoint } = require('./points.js');

/** @typedef {Record<string, any> | null | undefined} MatrixInit */

const IDENTITY = identity();
const NAMES = IDENTITY.map((_, index) => `m${(index >> 2) + 1}${(index % 4) + 1}`);
// Where a to f lie among the 16.
const ALIASES = Object.entries({ a: 0, b: 1, c: 4, d: 5, e: 12, f: 13 });
const AFFINE_INDICES = ALIASES.map(([, index]) => index);

/** @type {(item: number, index: number) => boolean} */
const suits2D = (item, index) => AFFINE_INDICES.includes(index) || item === IDENTITY[index];

/**
 * The numbers a to f of a DOMMatrix, or of an object with some of its fields.
 * @param {MatrixInit} init
 * @returns {number[]}
 */
function affineOf(init) {
    if (init !== undefined && typeof init !== 'object')
        throw new TypeError(`a matrix is needed, not ${String(init)}`);
    return ALIASES.map(([alias, index]) => {
        const short = init?.[alias], long = init?.[NAMES[index]];
        if (short !== undefined && long !== undefined && !Object.is(+short + 0, +long + 0))
            throw new TypeError(`the matrix's ${alias} and ${NAMES[index]} differ`);
        return +(long ?? short ?? IDENTITY[index]);
    });
}

class DOMMatrix {
    #items = identity();
    #is2D = true;

    /** @param {unknown} [init] A CSS transform list, or 6 or 16 numbers. */
    constructor(init) {
        if (init === undefined) return;
        if (typeof init !== 'object' || init === null || !(Symbol.iterator in init)) {
            this.setMatrixValue(String(init));
            return;
        }
        const items = Array.from(/** @type {Iterable<unknown>} */ (init), Number);
        if (items.length !== 6 && items.length !== 16)
            throw new TypeError(`a DOMMatrix needs 6 or 16 numbers, not ${items.length}`);
        this.#is2D = items.length === 6;
        this.#items = this.#is2D ? Reflect.apply(affine, null, items) : items;
    }

    /** @param {MatrixInit} [init] */
    static fromMatrix(init) {
        const flat = new DOMMatrix(affineOf(init));
        const items = flat.#items.map((item, index) => +(init?.[NAMES[index]] ?? item));
        const isFlat = items.every(suits2D);
        if (init?.is2D && !isFlat) throw new TypeError('the matrix says that it is 2D, but is not');
        return (init?.is2D ?? isFlat) ? flat : new DOMMatrix(items);
    }

    /** @param {Float32Array} array */
    static fromFloat32Array(array) {
        return new DOMMatrix(array);
    }

    /** @param {Float64Array} array */
    static fromFloat64Array(array) {
        return new DOMMatrix(array);
    }

    static {
        for (const [name, index] of [...ALIASES, ...NAMES.map((each, at) => [each, at])]) {
            Object.defineProperty(this.prototype, name, {
                configurable: true,
                /** @this {DOMMatrix} */
                get() {
                    return this.#items[+index];
                },
                /** @this {DOMMatrix} */
                set(/** @type {number} */ item) {
                    this.#items[+index] = +item;
                    this.#is2D &&= suits2D(+item, +index);
                },
            });
        }
    }

    get is2D() {
        return this.#is2D;
    }

    get isIdentity() {
        return this.#items.every((item, index) => item === IDENTITY[index]);
    }

    /** @type {(items: number[], is2D?: boolean) => this} */
    #append(items, is2D = items.every(suits2D)) {
        this.#items = multiply(this.#items, items);
        this.#is2D &&= is2D;
        return this;
    }

    /** @param {string} text */
    setMatrixValue(text) {
        const { items, is2D } = require('./css_transform.js').parseTransform(String(text));
        this.#items = items;
        this.#is2D = is2D;
        return this;
    }

    /** @param {MatrixInit} [init] */
    multiplySelf(init) {
        const other = DOMMatrix.fromMatrix(init);
        return this.#append(other.#items, other.#is2D);
    }

    /** @param {MatrixInit} [init] */
    preMultiplySelf(init) {
        const product = DOMMatrix.fromMatrix(init).#append(this.#items, this.#is2D);
        this.#items = product.#items;
        this.#is2D = product.#is2D;
        return this;
    }

    translateSelf(x = 0, y = 0, z = 0) {
        return this.#append(translation(+x, +y, +z));
    }

    scaleSelf(x = 1, y = x, z = 1, originX = 0, originY = 0, originZ = 0) {
        this.translateSelf(originX, originY, originZ).#append(scaling(+x, +y, +z));
        return this.translateSelf(-originX, -originY, -originZ);
    }

    scale3dSelf(factor = 1, originX = 0, originY = 0, originZ = 0) {
        return this.scaleSelf(factor, factor, factor, originX, originY, originZ);
    }

    /** @type {(x?: number, y?: number, z?: number) => this} A lone angle is about the z axis. */
    rotateSelf(x = 0, y = undefined, z = undefined) {
        if (y === undefined && z === undefined) return this.rotateAxisAngleSelf(0, 0, 1, x);
        this.rotateAxisAngleSelf(0, 0, 1, z);
        return this.#append(rotation(0, 1, 0, +(y ?? 0))).#append(rotation(1, 0, 0, +x));
    }

    rotateFromVectorSelf(x = 0, y = 0) {
        return this.rotateSelf((Math.atan2(y, x) * 180) / Math.PI);
    }

    rotateAxisAngleSelf(x = 0, y = 0, z = 0, angle = 0) {
        return this.#append(rotation(+x, +y, +z, +angle), +x === 0 && +y === 0);
    }

    skewXSelf(angle = 0) {
        return this.#append(skewing(+angle, 0));
    }

    skewYSelf(angle = 0) {
        return this.#append(skewing(0, +angle));
    }

    invertSelf() {
        const inverse = invert(this.#items);
        this.#items = inverse ?? identity().fill(NaN);
        this.#is2D &&= inverse !== null;
        return this;
    }

    inverse() {
        return DOMMatrix.fromMatrix(this).invertSelf();
    }

    scaleNonUniform(x = 1, y = 1) {
        return DOMMatrix.fromMatrix(this).scaleSelf(x, y);
    }

    flipX() {
        return this.scaleNonUniform(-1, 1);
    }

    flipY() {
        return this.scaleNonUniform(1, -1);
    }

    /** @param {{ x?: number, y?: number, z?: number, w?: number }} [point] */
    transformPoint(point) {
        const { x, y, z, w } = DOMPoint.fromPoint(point);
        return new DOMPoint(...multiply(this.#items, [x, y, z, w]));
    }

    toFloat32Array() {
        return Float32Array.from(this.#items);
    }

    toFloat64Array() {
        return Float64Array.from(this.#items);
    }

    toJSON() {
        const names = [...'abcdef', ...NAMES, 'is2D', 'isIdentity'];
        return Object.fromEntries(names.map(name => [name, Reflect.get(this, name)]));
    }

    toString() {
        if (!this.#items.every(Number.isFinite))
            throw new DOMException('a matrix that is not finite has no text', 'InvalidStateError');
        if (this.#is2D) return `matrix(${affineOf(this).join(', ')})`;
        return `matrix3d(${this.#items.join(', ')})`;
    }
}

// Each of these does to a copy what its "Self" method does.
for (const name of [
    'multiply', 'rotate', 'rotateAxisAngle', 'rotateFromVector', 'scale', 'scale3d', 'skewX',
    'skewY', 'translate',
]) {
    const change = Reflect.get(DOMMatrix.prototype, `${name}Self`);
    /** @type {(this: DOMMatrix, ...values: unknown[]) => DOMMatrix} */
    const method = function (...values) {
        return change.apply(DOMMatrix.fromMatrix(this), values);
    };
    Reflect.set(DOMMatrix.prototype, name, method);
}
exposeInterface(DOMMatrix);

module.exports = { DOMMatrix, DOMMatrixReadOnly: DOMMatrix, WebKitCSSMatrix: DOMMatrix, affineOf };
