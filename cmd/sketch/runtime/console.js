// The console and the dialogs. All that a sketch says goes to standard error.
'use strict';

const host = require('./host.js');
const { now } = require('./loop.js');

/** @param {unknown} value */
const show = value => (typeof value === 'string' ? value : require('./inspect.js').inspect(value));

/** @type {Record<string, (value: unknown) => string>} */
const SPECIFIERS = {
    s: String,
    d: value => String(parseInt(String(value), 10)),
    i: value => String(parseInt(String(value), 10)),
    f: value => String(parseFloat(String(value))),
    o: show,
    O: show,
    c: () => '', // a CSS style
};

/** @param {unknown[]} values */
function format(values) {
    const [first, ...rest] = values;
    if (typeof first !== 'string' || rest.length === 0) return values.map(show).join(' ');
    const filled = first.replace(/%([sdifoOc%])/g, (whole, letter) => {
        if (letter === '%') return '%';
        return rest.length > 0 ? SPECIFIERS[letter](rest.shift()) : whole;
    });
    return [filled, ...rest.map(show)].join(' ');
}

let indent = '';

/** @param {unknown[]} values */
function print(...values) {
    host.print(indent ? format(values).replace(/^/gm, indent) : format(values));
}

/** @param {unknown[]} values */
function group(...values) {
    if (values.length > 0) print(...values);
    indent += '  ';
}

/** @type {Map<string, number>} */
const counts = new Map();
/** @type {Map<string, number>} */
const startTimes = new Map();

function timeLog(label = 'default') {
    print(`${label}: ${now() - (startTimes.get(label) ?? now())} ms`);
}

const console = {
    log: print,
    info: print,
    debug: print,
    warn: print,
    error: print,
    trace: print,
    dir: print,
    table: print,
    group,
    groupCollapsed: group,
    groupEnd() {
        indent = indent.slice(2);
    },
    /** @type {(condition: unknown, ...values: unknown[]) => void} */
    assert(condition, ...values) {
        if (!condition) print(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ''}`);
    },
    count(label = 'default') {
        counts.set(label, (counts.get(label) ?? 0) + 1);
        print(`${label}: ${counts.get(label)}`);
    },
    countReset(label = 'default') {
        counts.delete(label);
    },
    time(label = 'default') {
        startTimes.set(label, now());
    },
    timeLog,
    timeEnd: timeLog,
};

/** @param {typeof globalThis & { console?: object }} global */
function install(global) {
    // The engine's own console has every method, and those that are left do nothing.
    Object.assign(global.console ?? {}, console);
    Object.assign(global, { alert: print, confirm: () => true, prompt: () => null });
}

module.exports = { install, print };
