// p5.StringDict and p5.NumberDict.
'use strict';

const { print } = require('../../runtime/console.js');
const { warnOnce } = require('../warn.js');
const { saveJSON, writeFile } = require('./savers.js');

/** @template T */
class TypedDict {
    /**
     * @param {string | Record<string, T>} [key] or all the entries
     * @param {T} [value]
     */
    constructor(key, value) {
        /** @type {Record<string, T>} */
        this.data = key instanceof Object ? key : {};
        if (key !== undefined && this.data !== key) this.create(key, value);
    }

    size() {
        return Object.keys(this.data).length;
    }

    /** @param {string} key */
    hasKey(key) {
        return Object.hasOwn(this.data, key);
    }

    /** @param {string} key */
    get(key) {
        return this.hasKey(key) ? this.data[key] : undefined;
    }

    /**
     * @param {string} key
     * @param {T} value
     */
    set(key, value) {
        if (this._accepts(value)) this.data[key] = value;
        else warnOnce(`a dictionary's set() ignores a value of type ${typeof value}`);
    }

    /**
     * @param {string | Record<string, T>} key or several entries
     * @param {T} [value]
     */
    create(key, value) {
        const entries = typeof key === 'object' ? key : { [key]: /** @type {T} */ (value) };
        for (const [name, item] of Object.entries(entries)) this.set(name, item);
    }

    clear() {
        this.data = {};
    }

    /** @param {string} key */
    remove(key) {
        if (!this.hasKey(key)) throw new Error(`the dictionary has no key '${key}'`);
        delete this.data[key];
    }

    print() {
        for (const [key, value] of Object.entries(this.data)) print(`key:${key} value:${value}`);
    }

    /** @param {string} [name] */
    saveTable(name) {
        const lines = Object.entries(this.data).map(([key, value]) => `${key},${value}\n`);
        writeFile(lines, name || 'mycsv', 'csv');
    }

    /**
     * @param {string} [name]
     * @param {boolean} [isCompact]
     */
    saveJSON(name, isCompact) {
        saveJSON(this.data, name, isCompact);
    }

    /** @param {unknown} _value */
    _accepts(_value) {
        return true;
    }
}

/** @extends {TypedDict<string>} */
class StringDict extends TypedDict {
    /** @param {unknown} value */
    _accepts(value) {
        return typeof value === 'string';
    }
}

/**
 * @template T
 * @param {T[]} items
 * @param {(a: T, b: T) => boolean} isBetter
 */
function best(items, isBetter) {
    if (items.length === 0) throw new Error('an empty dictionary has no least or greatest entry');
    return items.reduce((leader, item) => (isBetter(item, leader) ? item : leader));
}

/** @extends {TypedDict<number>} */
class NumberDict extends TypedDict {
    /** @param {unknown} value */
    _accepts(value) {
        return typeof value === 'number';
    }

    /** @type {(key: string, amount: number) => void} */
    add(key, amount) {
        if (this.hasKey(key)) this.data[key] += amount;
    }

    /** @type {(key: string, amount: number) => void} */
    sub(key, amount) {
        this.add(key, -amount);
    }

    /** @type {(key: string, factor: number) => void} */
    mult(key, factor) {
        if (this.hasKey(key)) this.data[key] *= factor;
    }

    /** @type {(key: string, divisor: number) => void} */
    div(key, divisor) {
        if (this.hasKey(key)) this.data[key] /= divisor;
    }

    minValue() {
        return best(Object.values(this.data), (a, b) => a < b);
    }

    maxValue() {
        return best(Object.values(this.data), (a, b) => a > b);
    }

    minKey() {
        return best(Object.keys(this.data), (a, b) => Number(a) < Number(b));
    }

    maxKey() {
        return best(Object.keys(this.data), (a, b) => Number(a) > Number(b));
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(p5, { TypedDict, StringDict, NumberDict });
    /** @type {(key?: string | Record<string, string>, value?: string) => StringDict} */
    fn.createStringDict = (key, value) => new StringDict(key, value);
    /** @type {(key?: string | Record<string, number>, value?: number) => NumberDict} */
    fn.createNumberDict = (key, value) => new NumberDict(key, value);
}

module.exports = { install };
