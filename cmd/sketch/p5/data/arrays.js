// The array functions that p5.js inherited from Processing.
'use strict';

/**
 * Also takes (source, target) and (source, target, length).
 * @param {unknown[]} source
 * @param {number | unknown[]} sourceStart
 * @param {unknown[] | number} [target]
 * @param {number} [targetStart]
 * @param {number} [length]
 * @returns {void}
 */
function arrayCopy(source, sourceStart, target, targetStart = 0, length = source.length) {
    if (typeof sourceStart === 'object')
        return arrayCopy(source, 0, sourceStart, 0, /** @type {number | undefined} */ (target));
    const items = source.slice(sourceStart, sourceStart + length);
    const list = /** @type {unknown[]} */ (target), start = Math.min(targetStart, list.length);
    items.forEach((item, i) => (list[start + i] = item));
}

/**
 * Sorts as text if it starts with a string and else as numbers.
 * @param {(number | string)[]} list
 * @param {number} [count] how many items to sort, from the start
 */
function sort(list, count) {
    const head = count ? list.slice(0, count) : list;
    if (typeof head[0] === 'string') head.sort();
    else head.sort((a, b) => Number(a) - Number(b));
    return head.concat(count ? list.slice(count) : []);
}

const methods = {
    arrayCopy,
    sort,
    /** @type {(list: unknown[], value: unknown) => unknown[]} */
    append(list, value) {
        list.push(value);
        return list;
    },
    /** @type {(list: unknown[]) => unknown[]} */
    shorten(list) {
        list.pop();
        return list;
    },
    /** @type {(list: unknown[], values: unknown, index: number) => unknown[]} */
    splice(list, values, index) {
        list.splice(index, 0, ...[values].flat());
        return list;
    },
    /** @type {(first: unknown[], second: unknown[]) => unknown[]} */
    concat: (first, second) => first.concat(second),
    /** @type {(list: unknown[]) => unknown[]} */
    reverse: list => list.reverse(),
    /** @type {(list: unknown[], start: number, count?: number) => unknown[]} */
    subset: (list, start, count) => list.slice(start, count === undefined ? count : start + count),
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, methods);
}

module.exports = { install };
