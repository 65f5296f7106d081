// Gives arrays Chromium's sort(). The language leaves the result open if the comparison is not an
// order, yet sketches shuffle with `() => random() - 0.5` and sort with `(a, b) => a > b`.
'use strict';

/** @typedef {import('./timsort.js').Comparison} Comparison */

const builtInSort = Array.prototype.sort;
/** @type {import('./timsort.js').timsort | undefined} */
let timsort;

const methods = {
    /** @type {(this: unknown[], compare?: Comparison) => unknown[]} */
    sort(compare) {
        if (typeof compare !== 'function' || !Array.isArray(this))
            return builtInSort.call(this, compare);
        // Undefined items go last, unseen by the comparison, and holes after them.
        const items = [], { length } = this;
        let undefinedCount = 0;
        for (let i = 0; i < length; i++) {
            if (this[i] !== undefined) items.push(this[i]);
            else if (i in this) undefinedCount++;
        }
        timsort ??= require('./timsort.js').timsort;
        timsort(items, compare);
        const count = items.length + undefinedCount;
        for (let i = 0; i < count; i++) this[i] = items[i];
        for (let i = count; i < length; i++) delete this[i];
        return this;
    },

    /** @type {(this: unknown[], compare?: Comparison) => unknown[]} */
    toSorted(compare) {
        return methods.sort.call(Array.from(this), compare);
    },
};

function install() {
    Object.assign(Array.prototype, methods);
}

module.exports = { install };
