// Calls the rows of the table of commands. See bridge.h for why most calls are queued.
//
// Commands take angles in radians, and colours as red, green, blue and alpha from 0 to 1.
'use strict';

const native = require('./native.js');
const { handleOf, toNative } = require('./values.js');

/** @typedef {import('./native.js').Handle} Handle */

// The format of a queued command, as in bridge.c.
const HEADER_SLOTS = 4;
const MAX_QUEUED_ARGUMENTS = 16;
const KIND_TRUTH = 1, KIND_WORD = 2, KIND_OBJECT = 3;

// A sketch that draws a new text in every frame must not fill the memory.
const MAX_WORDS = 4096;
const MAX_WORD_LENGTH = 256;

const { slots, end } = native;
const LAST_START = slots.length - HEADER_SLOTS - MAX_QUEUED_ARGUMENTS;

/** @type {Map<string, number>} */
const words = new Map();

/** @param {string} text */
function wordIndex(text) {
    let index = words.get(text);
    if (index === undefined) words.set(text, (index = native.addWord(text)));
    return index;
}

/**
 * Trailing arguments that are undefined count as left out.
 * @param {unknown[]} values
 */
function toArguments(values) {
    const converted = values.map(value => toNative(value));
    while (converted.length > 0 && (converted.at(-1) ?? null) === null) converted.pop();
    return converted;
}

/** One row of the table. It is looked up when it is first used. */
class Command {
    /**
     * @param {string} name
     * @param {string} [type] For a method or a field, the name of its type, such as 'an image'.
     */
    constructor(name, type = '') {
        this.name = name;
        this.type = type;
        this.index = -1;
        this.needsWebgl = false;
    }

    /** Its number in the queue. */
    row() {
        if (this.index < 0) Object.assign(this, native.bind(this.name, this.type));
        return this.index;
    }

    /**
     * Runs it at once and gives its result. It throws if it fails.
     * @type {(self: Handle | null, ...values: unknown[]) => any}
     */
    call(self, ...values) {
        return native.call(this.row(), self, ...toArguments(values));
    }

    /**
     * The same, but a mistake that p5.js would ignore only warns.
     * @type {(self: Handle | null, ...values: unknown[]) => any}
     */
    attempt(self, ...values) {
        return native.attempt(this.row(), self, ...toArguments(values));
    }

    /**
     * Queues it, or attempts it at once if its arguments cannot be queued. It allocates nothing if
     * the first `count` of them are finite numbers.
     * @type {(self: Handle, count: number, a?: any, b?: any, c?: any, d?: any, e?: any, f?: any)
     *     => void}
     */
    send(self, count, a, b, c, d, e, f) {
        const isPlain =
            count <= 6 &&
            (count < 1 || Number.isFinite(a)) &&
            (count < 2 || Number.isFinite(b)) &&
            (count < 3 || Number.isFinite(c)) &&
            (count < 4 || Number.isFinite(d)) &&
            (count < 5 || Number.isFinite(e)) &&
            (count < 6 || Number.isFinite(f));
        if (!isPlain) {
            this.sendAll(self, [a, b, c, d, e, f].slice(0, count));
            return;
        }
        const at = this.begin(self, count, 0);
        if (count > 0) slots[at] = a;
        if (count > 1) slots[at + 1] = b;
        if (count > 2) slots[at + 2] = c;
        if (count > 3) slots[at + 3] = d;
        if (count > 4) slots[at + 4] = e;
        if (count > 5) slots[at + 5] = f;
    }

    /**
     * The same for any number of arguments of any kind.
     * @type {(self: Handle, values: any[]) => void}
     */
    sendAll(self, values) {
        let count = values.length;
        while (count > 0 && (values[count - 1] ?? null) === null) count--;
        const kinds = count <= MAX_QUEUED_ARGUMENTS ? encode(values, count) : -1;
        if (kinds < 0) {
            // As in arithmetic, null is 0. A call with a mistake runs at once, so that its warning
            // gets the right place.
            const given = values.slice(0, count).map(value => (value === null ? 0 : value));
            this.attempt(self, ...given);
            return;
        }
        const at = this.begin(self, count, kinds);
        for (let i = 0; i < count; i++) slots[at + i] = encoded[i];
    }

    /**
     * Queues the header, and gives the slot of the first argument.
     * @type {(self: Handle, count: number, kinds: number) => number}
     */
    begin(self, count, kinds) {
        if (end[0] > LAST_START) native.flush();
        const at = end[0];
        slots[at] = this.row();
        slots[at + 1] = self.id;
        slots[at + 2] = count;
        slots[at + 3] = kinds;
        end[0] = at + HEADER_SLOTS + count;
        return at + HEADER_SLOTS;
    }
}

const encoded = new Float64Array(MAX_QUEUED_ARGUMENTS);

/**
 * Fills `encoded` and gives the arguments' kinds, or -1 if one of them cannot be queued.
 * @param {any[]} values Its objects are replaced by their handles.
 * @param {number} count
 */
function encode(values, count) {
    // A `_handle` getter may send commands of its own, so these are read before anything is kept.
    for (let i = 0; i < count; i++) {
        const value = values[i];
        if (typeof value === 'object' && value !== null) values[i] = handleOf(value) ?? value;
    }
    if (words.size > MAX_WORDS) {
        words.clear();
        native.clearWords();
    }
    let kinds = 0;
    for (let i = 0; i < count; i++) {
        const value = values[i];
        if (Number.isFinite(value)) {
            encoded[i] = value;
        } else if (typeof value === 'string' && value.length <= MAX_WORD_LENGTH) {
            encoded[i] = wordIndex(value);
            kinds |= KIND_WORD << (2 * i);
        } else if (typeof value === 'boolean') {
            encoded[i] = Number(value);
            kinds |= KIND_TRUTH << (2 * i);
        } else if (value?.keeper) {
            encoded[i] = value.id;
            kinds |= KIND_OBJECT << (2 * i);
        } else {
            return -1;
        }
    }
    return kinds >>> 0;
}

/**
 * The rows of these names.
 * @template {string} Name
 * @param {Name[]} names
 * @param {string} [type]
 */
function commands(names, type) {
    const entries = names.map(name => [name, new Command(name, type)]);
    return /** @type {Record<Name, Command>} */ (Object.fromEntries(entries));
}

module.exports = { Command, commands };
