// storeItem() and its kin, which keep values with their types in localStorage.
'use strict';

const { localStorage } = require('../../page/storage.js');
const { Color } = require('../color/color.js');
const { Vector } = require('../math/vector.js');

// The type of each item is stored under its key with this ending.
const TYPE_SUFFIX = 'p5TypeID';

/**
 * @param {unknown} value
 * @returns {[type: string, text: string]}
 */
function encode(value) {
    if (value instanceof Color) return ['p5.Color', JSON.stringify(value._array)];
    if (value instanceof Vector) return ['p5.Vector', JSON.stringify(value.array())];
    return [typeof value, typeof value === 'object' ? JSON.stringify(value) : String(value)];
}

/** @type {(key: string, value: unknown) => void} */
function storeItem(key, value) {
    const [type, text] = encode(value);
    localStorage.setItem(key, text);
    localStorage.setItem(key + TYPE_SUFFIX, type);
}

/**
 * @this {P5 & import('../color/mode.js').ColorOwner}
 * @param {string} key
 */
function getItem(key) {
    const text = localStorage.getItem(key);
    if (text === null) return null;
    switch (localStorage.getItem(key + TYPE_SUFFIX)) {
    case 'number': return Number(text);
    case 'boolean':
    case 'object': return JSON.parse(text);
    case 'p5.Vector': return this.createVector(...JSON.parse(text));
    case 'p5.Color': {
        const [red, green, blue, alpha] = JSON.parse(text);
        return new Color(this, red, green, blue, alpha);
    }
    default: return text;
    }
}

/** @param {string} key */
function removeItem(key) {
    localStorage.removeItem(key);
    localStorage.removeItem(key + TYPE_SUFFIX);
}

function clearStorage() {
    for (const key of Object.keys(localStorage)) {
        if (key.endsWith(TYPE_SUFFIX)) removeItem(key.slice(0, -TYPE_SUFFIX.length));
    }
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, { storeItem, getItem, removeItem, clearStorage });
}

module.exports = { install };
