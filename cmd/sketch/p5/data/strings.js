// Splitting, matching and the formatting of numbers.
'use strict';

/** @typedef {number | string} Numeral */

/**
 * Makes a function of one value take an array of them too.
 * @template T
 * @param {(value: T, left?: number, right?: number) => string} format
 * @returns {(value: T | T[], left?: number, right?: number) => string | string[]}
 */
function forEachItem(format) {
    return (value, left, right) =>
        Array.isArray(value)
            ? value.map(item => format(item, left, right))
            : format(value, left, right);
}

/**
 * @param {Numeral} value
 * @param {number} [left] the least number of digits before the point
 * @param {number} [right] the number of digits after it
 */
function padNumber(value, left, right) {
    const size = Math.abs(Number(value));
    const [whole, decimals] = (right === undefined ? String(size) : size.toFixed(right)).split('.');
    const sign = Number(value) < 0 ? '-' : '';
    return sign + whole.padStart(left ?? 0, '0') + (decimals ? `.${decimals}` : '');
}

/**
 * As in p5.js, decimals are cut off and not rounded.
 * @param {Numeral} value
 * @param {number} [right]
 */
function groupThousands(value, right) {
    const [whole, given = ''] = String(value).split('.');
    const decimals = right === undefined ? given : given.padEnd(right, '0').slice(0, right);
    return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (decimals ? `.${decimals}` : '');
}

/** @type {(value: Numeral, left?: number, right?: number) => string} */
const withPlus = (value, left, right) => {
    const text = padNumber(value, left, right);
    return parseFloat(text) > 0 ? `+${text}` : text;
};

/** @type {(value: Numeral, left?: number, right?: number) => string} */
const withSpace = (value, left, right) => {
    const text = padNumber(value, left, right);
    return parseFloat(text) >= 0 ? ` ${text}` : text;
};

/** @param {string | string[]} characters */
function characterClass(characters) {
    return `[${String(characters).replace(/[[\]^-]/g, '\\$&').replace(/\\$/, '\\\\')}]`;
}

const methods = {
    nf: forEachItem(padNumber),
    nfc: forEachItem(groupThousands),
    nfp: forEachItem(withPlus),
    nfs: forEachItem(withSpace),
    trim: forEachItem((/** @type {string} */ text) => text.trim()),

    /** @type {(list: unknown[], separator?: string) => string} */
    join: (list, separator) => list.join(separator),
    /** @type {(text: string, delimiter: string) => string[]} */
    split: (text, delimiter) => text.split(delimiter),
    /** @type {(text: string, delimiters?: string) => string[]} */
    splitTokens: (text, delimiters) =>
        text.split(new RegExp(characterClass(delimiters ?? '\\s'))).filter(Boolean),
    /** @type {(text: string, pattern: string | RegExp) => string[] | null} */
    match: (text, pattern) => text.match(pattern),
    /** @type {(text: string, pattern: string | RegExp) => string[][]} */
    matchAll: (text, pattern) => [...text.matchAll(new RegExp(pattern, 'g'))],
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, methods);
}

module.exports = { install, characterClass };
