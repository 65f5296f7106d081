// structuredClone().
'use strict';

const { DOMException } = require('./exception.js');

/** @typedef {Map<object, unknown>} Copies The copy of each object that has been met. */

/** @type {(value: object, copies: Copies) => object | null} */
function cloneLeaf(value, copies) {
    if (value instanceof Date) return new Date(value.getTime());
    if (value instanceof RegExp) return new RegExp(value);
    if (value instanceof ArrayBuffer) return value.slice(0);
    if (value instanceof Error)
        return Object.assign(new Error(value.message), { name: value.name });
    if (!ArrayBuffer.isView(value)) return null;
    const length = Reflect.get(value, 'length') ?? value.byteLength;
    return Reflect.construct(
        value.constructor, [clone(value.buffer, copies), value.byteOffset, length]);
}

/** @type {(value: unknown, copies: Copies) => unknown} */
function clone(value, copies) {
    if (typeof value === 'function' || typeof value === 'symbol')
        throw new DOMException(`a ${typeof value} cannot be cloned`, 'DataCloneError');
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    /** @type {<T>(copy: T) => T} */
    const remember = copy => {
        copies.set(value, copy);
        return copy;
    };
    const leaf = cloneLeaf(value, copies);
    if (leaf) return remember(leaf);
    if (value instanceof Map) {
        const map = remember(new Map());
        for (const [key, item] of value) map.set(clone(key, copies), clone(item, copies));
    } else if (value instanceof Set) {
        const set = remember(new Set());
        for (const item of value) set.add(clone(item, copies));
    } else {
        const object = remember(Array.isArray(value) ? new Array(value.length) : {});
        for (const [key, item] of Object.entries(value))
            Reflect.set(object, key, clone(item, copies));
    }
    return copies.get(value);
}

/** @param {unknown} value */
function structuredClone(value) {
    return clone(value, new Map());
}

module.exports = { structuredClone };
