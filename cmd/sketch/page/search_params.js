// URLSearchParams.
'use strict';

const { decodeUtf8, percentDecode } = require('./encoding.js');

/** @typedef {[name: string, value: string]} Pair */

/** @type {(query: string) => Pair[]} */
function parseQuery(query) {
    /** @param {string} text */
    const decode = text => decodeUtf8(percentDecode(text.replaceAll('+', ' ')));
    return query.replace(/^\?/, '').split('&').filter(Boolean).map(part => {
        const [name, ...rest] = part.split('=');
        return [decode(name), decode(rest.join('='))];
    });
}

/** @param {string} text */
function encodePart(text) {
    return encodeURIComponent(text.toWellFormed())
        .replace(/[!'()~]/g, each => `%${each.charCodeAt(0).toString(16).toUpperCase()}`)
        .replaceAll('%20', '+');
}

class URLSearchParams {
    /** @type {((query: string) => void) | null} how the URL that owns these learns of changes */
    _onChange = null;

    /** @param {string | Iterable<unknown[]> | Record<string, unknown> | null} [source] */
    constructor(source = '') {
        /** @type {Pair[]} */
        this._pairs = [];
        if (typeof source !== 'object' || source === null) {
            this._pairs = parseQuery(String(source ?? ''));
        } else {
            const pairs = Symbol.iterator in source ? source : Object.entries(source);
            for (const [name, value] of pairs) this._pairs.push([String(name), String(value)]);
        }
    }

    /** @param {Pair[]} pairs */
    _replace(pairs) {
        this._pairs = pairs;
        this._onChange?.(this.toString());
    }

    get size() {
        return this._pairs.length;
    }

    /** @type {(name: string) => string | null} */
    get(name) {
        return this.getAll(name)[0] ?? null;
    }

    /** @param {string} name */
    getAll(name) {
        return this._pairs.filter(([key]) => key === String(name)).map(([, value]) => value);
    }

    /** @param {string} name */
    has(name) {
        return this.get(name) !== null;
    }

    /** @type {(name: string, value: unknown) => void} */
    append(name, value) {
        this._replace([...this._pairs, [String(name), String(value)]]);
    }

    /** @type {(name: string, value: unknown) => void} */
    set(name, value) {
        const first = this._pairs.findIndex(([key]) => key === String(name));
        const others = this._pairs.filter(([key]) => key !== String(name));
        const at = first < 0 ? others.length : first;
        this._replace(others.toSpliced(at, 0, [String(name), String(value)]));
    }

    /** @param {string} name */
    delete(name) {
        this._replace(this._pairs.filter(([key]) => key !== String(name)));
    }

    sort() {
        this._replace(this._pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b)));
    }

    /** @param {(value: string, name: string, params: this) => void} visit */
    forEach(visit) {
        for (const [name, value] of this._pairs) visit(value, name, this);
    }

    keys() {
        return this._pairs.map(([name]) => name).values();
    }

    values() {
        return this._pairs.map(([, value]) => value).values();
    }

    entries() {
        return this._pairs.map(pair => [...pair]).values();
    }

    [Symbol.iterator]() {
        return this.entries();
    }

    toString() {
        return this._pairs.map(pair => pair.map(encodePart).join('=')).join('&');
    }
}

module.exports = { URLSearchParams, parseQuery };
