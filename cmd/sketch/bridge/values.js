// Brings a sketch's values into the few forms that values.c reads.
'use strict';

const { Color } = require('../p5/color/color.js');
const { Vector } = require('../p5/math/vector.js');

// Deeper than any command's options, and an end to objects that refer to themselves.
const MAX_DEPTH = 6;

/** @param {unknown} value */
const isNumber = value => typeof value === 'number';

/**
 * An object that stands for one of the renderer's has a `_handle`. That may be a getter, which
 * first passes on the changes that JavaScript has made.
 * @param {any} value
 * @returns {import('./native.js').Handle | undefined}
 */
const handleOf = value => (value.keeper ? value : value._handle);

/**
 * @param {any} value
 * @returns {unknown}
 */
function toNative(value, depth = 0) {
    if (typeof value !== 'object' || value === null) return value;
    const handle = handleOf(value);
    if (handle) return handle;
    if (value instanceof Vector) return { x: value.x, y: value.y, z: value.z };
    if (value instanceof Color) return Float64Array.from(value._array);
    if (value instanceof Number || value instanceof String) return value.valueOf();
    if (ArrayBuffer.isView(value)) return Float64Array.from(/** @type {Float32Array} */ (value));
    if (depth === MAX_DEPTH) return undefined;
    if (!Array.isArray(value)) {
        const pairs = Object.entries(value);
        return { fields: pairs.flatMap(([name, item]) => [name, toNative(item, depth + 1)]) };
    }
    if (value.every(isNumber)) return Float64Array.from(value);
    return value.map(item => toNative(item, depth + 1));
}

module.exports = { handleOf, toNative };
