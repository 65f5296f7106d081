// An element's classList, as a view of its class attribute.
'use strict';

class DOMTokenList {
    /** @param {import('./element.js').Element} element */
    constructor(element) {
        this._element = element;
    }

    _read() {
        return new Set(this.value.match(/\S+/g));
    }

    /** @param {Iterable<string>} tokens */
    _write(tokens) {
        this._element.setAttribute('class', [...new Set(tokens)].join(' '));
    }

    get value() {
        return this._element.getAttribute('class') ?? '';
    }

    get length() {
        return this._read().size;
    }

    /** @param {number} index */
    item(index) {
        return [...this][index] ?? null;
    }

    /** @param {string} token */
    contains(token) {
        return this._read().has(String(token));
    }

    /** @param {string[]} tokens */
    add(...tokens) {
        this._write([...this, ...tokens]);
    }

    /** @param {string[]} tokens */
    remove(...tokens) {
        this._write([...this].filter(token => !tokens.includes(token)));
    }

    /** @type {(token: string, isWanted?: boolean) => boolean} */
    toggle(token, isWanted = !this.contains(token)) {
        if (isWanted) this.add(token);
        else this.remove(token);
        return Boolean(isWanted);
    }

    /** @type {(token: string, replacement: string) => boolean} */
    replace(token, replacement) {
        const isPresent = this.contains(token);
        this._write([...this].map(each => (each === token ? replacement : each)));
        return isPresent;
    }

    /** @param {(token: string, index: number) => void} visit */
    forEach(visit) {
        [...this].forEach(visit);
    }

    [Symbol.iterator]() {
        return this._read().values();
    }

    toString() {
        return this.value;
    }
}

module.exports = { DOMTokenList };
