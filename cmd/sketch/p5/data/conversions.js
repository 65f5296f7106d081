// Conversions between numbers, strings and booleans. Each also takes an array of its values.
'use strict';

/** @type {(value: unknown) => unknown} */
const toFloat = value => (Array.isArray(value) ? value.map(toFloat) : parseFloat(String(value)));

/** @type {(value: unknown) => unknown} */
const toString = value => (Array.isArray(value) ? value.map(toString) : String(value));

/** @type {(value: unknown) => unknown} */
const unhex = value => (Array.isArray(value) ? value.map(unhex) : parseInt(`0x${value}`, 16));

/**
 * @param {unknown} value
 * @param {number} [radix]
 * @returns {unknown}
 */
function toInt(value, radix = 10) {
    if (typeof value === 'number') return Math.abs(value) === Infinity ? value : value | 0;
    if (typeof value === 'string')
        return /^-?Infinity$/.test(value) ? Number(value) : parseInt(value, radix);
    if (typeof value === 'boolean') return Number(value);
    return Array.isArray(value) ? value.map(item => toInt(item, radix)) : undefined;
}

/**
 * @param {unknown} value
 * @returns {unknown}
 */
function toBoolean(value) {
    if (typeof value === 'number') return value !== 0;
    if (typeof value === 'string') return value.toLowerCase() === 'true';
    if (typeof value === 'boolean') return value;
    return Array.isArray(value) ? value.map(toBoolean) : undefined;
}

/**
 * As in p5.js, a number below -128 is not wrapped.
 * @param {unknown} value
 * @returns {unknown}
 */
function toByte(value) {
    if (Array.isArray(value)) return value.map(toByte);
    const whole = toInt(value);
    return typeof whole === 'number' ? ((whole + 128) % 256) - 128 : undefined;
}

/**
 * @param {unknown} value
 * @returns {unknown}
 */
function toChar(value) {
    if (Array.isArray(value)) return value.map(toChar);
    const code = typeof value === 'string' ? parseInt(value, 10) : value;
    return typeof code === 'number' && !Number.isNaN(code) ? String.fromCharCode(code) : undefined;
}

/**
 * @param {unknown} value
 * @returns {unknown}
 */
function unchar(value) {
    if (Array.isArray(value)) return value.map(unchar);
    return typeof value === 'string' && value.length === 1 ? value.charCodeAt(0) : undefined;
}

/**
 * @param {unknown} value
 * @param {number | null} [digits]
 * @returns {unknown}
 */
function hex(value, digits) {
    const count = digits ?? 8;
    if (Array.isArray(value)) return value.map(item => hex(item, count));
    if (typeof value !== 'number') return undefined;
    if (Math.abs(value) === Infinity) return (value > 0 ? 'F' : '0').repeat(count);
    const text = (value < 0 ? value + 2 ** 32 : value).toString(16).toUpperCase();
    return text.padStart(count, '0').slice(Math.max(text.length - count, 0));
}

module.exports = {
    boolean: toBoolean, byte: toByte, char: toChar, float: toFloat, int: toInt, str: toString,
    hex, unchar, unhex,
};
