// What the interfaces of this folder share: their rows, and a browser's checks of arguments.
'use strict';

const { Command } = require('../bridge/queue.js');
const { DOMException } = require('../page/exception.js');

/**
 * @typedef {import('../bridge/native.js').Handle} Handle
 * @typedef {(canvas: Handle, bytes: Uint8ClampedArray, x: number, y: number, width: number,
 *     height: number, bytesPerRow: number) => void} PixelTransfer
 * @typedef {object} Natives
 * @property {(text: string) => number} parseColor
 * @property {() => string[]} compositeNames
 * @property {PixelTransfer} readPixels
 * @property {PixelTransfer} writePixels
 */

const native = /** @type {Natives} */ (natives.context2d);

/** @param {string} name */
const contextRow = name => new Command(`context.${name}`);

/**
 * @template {string} Name
 * @param {Name[]} names
 */
function contextRows(names) {
    const entries = names.map(name => [name, contextRow(name)]);
    return /** @type {Record<Name, Command>} */ (Object.fromEntries(entries));
}

/** @type {(method: string, given: number, least: number) => void} */
function requireArguments(method, given, least) {
    if (given >= least) return;
    const noun = least === 1 ? 'argument' : 'arguments';
    throw new TypeError(`${method}() needs ${least} ${noun}, not ${given}`);
}

/** @type {(method: string, values: any[]) => number[]} */
function toFiniteNumbers(method, values) {
    const numbers = values.map(value => +value);
    if (numbers.every(Number.isFinite)) return numbers;
    throw new TypeError(`${method}() needs finite numbers, not ${numbers.join(', ')}`);
}

/** @type {(method: string, values: any[]) => number[]} */
function toIntegers(method, values) {
    const integers = toFiniteNumbers(method, values).map(number => Math.trunc(number) + 0);
    if (integers.every(integer => (integer | 0) === integer)) return integers;
    throw new TypeError(`${method}() needs numbers that fit 32 bits, not ${integers.join(', ')}`);
}

/** @param {string} message */
const indexSizeError = message => new DOMException(message, 'IndexSizeError');

/** @type {(method: string, radius: number) => void} */
function checkRadius(method, radius) {
    if (radius < 0) throw indexSizeError(`${method}() got the negative radius ${radius}`);
}

/**
 * As in a browser, gives a class all its members as its own, for `for...in` to find, and a tag.
 * @param {Function} type
 */
function exposeInterface(type) {
    const { prototype } = type;
    for (let from = prototype; from !== Object.prototype; from = Object.getPrototypeOf(from)) {
        for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(from))) {
            const isHidden = from !== prototype && Object.hasOwn(prototype, name);
            if (name === 'constructor' || name.startsWith('_') || isHidden) continue;
            Object.defineProperty(prototype, name, { ...member, enumerable: true });
        }
    }
    Object.defineProperty(prototype, Symbol.toStringTag, { value: type.name, configurable: true });
}

module.exports = {
    checkRadius, contextRow, contextRows, exposeInterface, indexSizeError, native,
    requireArguments, toFiniteNumbers, toIntegers,
};
