// Reads the arguments of color(), fill() and their kin, without allocating.
'use strict';

const { Color } = require('./color.js');
const { toRgb, setChannels, clampUnit } = require('./spaces.js');

/** @typedef {import('./mode.js').ColorOwner} ColorOwner */

// A sketch that builds a new string for each shape must not fill the memory.
const MAX_CACHED_STRINGS = 4096;

/** The colour that was last read: red, green, blue and alpha, from 0 to 1. */
const rgba = new Float64Array(4);

/** @type {(text: string) => readonly number[]} */
const parseString = cached(text => require('./strings.js').parseColor(text));

/** Version 2 replaces these with its own. */
const dialect = {
    readValues,
    /** @type {(first: unknown) => boolean} Makes a colour with a NaN fit to draw, if it can. */
    repair: () => false,
};

/**
 * @template T
 * @param {(text: string) => T} parse
 * @returns {(text: string) => T}
 */
function cached(parse) {
    /** @type {Map<string, T>} */
    const results = new Map();
    return text => {
        let result = results.get(text);
        if (result === undefined) {
            if (results.size === MAX_CACHED_STRINGS) results.clear();
            results.set(text, (result = parse(text)));
        }
        return result;
    };
}

/**
 * @param {number} count
 * @param {unknown} first
 * @param {unknown} second
 */
function describeMistake(count, first, second) {
    if (count === 0) return 'a colour is missing';
    if (typeof first === 'string')
        return `'${first}' cannot be followed by ${second}; make a color() and call its setAlpha()`;
    return `${typeof first === 'object' && first !== null ? 'this object' : first} is not a colour`;
}

/**
 * @param {ColorOwner} owner
 * @param {number} count of arguments: 3 or more are channels even where some are undefined
 * @param {unknown} a
 * @param {unknown} b
 * @param {unknown} c
 * @param {unknown} d
 */
function readValues(owner, count, a, b, c, d) {
    const mode = owner._colorMode;
    const maxes = mode === 'rgb' ? owner._colorMaxes.rgb : owner._colorMaxes[mode];
    if (count >= 3) {
        const first = clampUnit(Number(a) / maxes[0]), second = clampUnit(Number(b) / maxes[1]);
        const third = clampUnit(Number(c) / maxes[2]);
        toRgb(rgba, mode, first, second, third);
        rgba[3] = typeof d === 'number' ? clampUnit(d / maxes[3]) : 1;
    } else if (typeof a === 'number') {
        const gray = clampUnit(a / maxes[2]);
        setChannels(rgba, gray, gray, gray);
        rgba[3] = typeof b === 'number' ? clampUnit(b / maxes[3]) : 1;
    } else if (typeof a === 'string' && count === 1) {
        const color = parseString(a);
        for (let i = 0; i < 4; i++) rgba[i] = color[i];
    } else {
        throw new TypeError(describeMistake(count, a, b));
    }
}

/**
 * Reads anything but a p5.Color into `rgba`. A string's channels may come out over 1.
 * @param {ColorOwner} owner
 * @param {number} count
 * @param {unknown} a
 * @param {unknown} [b]
 * @param {unknown} [c]
 * @param {unknown} [d]
 */
function readArguments(owner, count, a, b, c, d) {
    if (Array.isArray(a)) dialect.readValues(owner, a.length, a[0], a[1], a[2], a[3]);
    else dialect.readValues(owner, count, a, b, c, d);
}

/**
 * A level that no longer agrees with its channel has been set by the sketch, and wins.
 * @param {Color} color
 * @param {number} index
 */
function channelToDraw(color, index) {
    const channel = color._array[index], level = color.levels[index];
    return Math.abs(channel * 255 - level) <= 0.5 ? channel : level / 255;
}

/**
 * Reads a colour to draw with into `rgba`, and throws if the arguments are no colour.
 * @param {ColorOwner} owner
 * @param {number} count the caller's `arguments.length`
 * @param {unknown} a
 * @param {unknown} [b]
 * @param {unknown} [c]
 * @param {unknown} [d]
 * @returns {boolean} false if a channel is NaN, for which a 2D canvas keeps its last style
 */
function readColor(owner, count, a, b, c, d) {
    if (a instanceof Color) {
        setChannels(rgba, channelToDraw(a, 0), channelToDraw(a, 1), channelToDraw(a, 2));
        rgba[3] = a._array[3];
    } else {
        readArguments(owner, count, a, b, c, d);
    }
    setChannels(rgba, clampUnit(rgba[0]), clampUnit(rgba[1]), clampUnit(rgba[2]));
    rgba[3] = clampUnit(rgba[3]);
    return !Number.isNaN(rgba[0] + rgba[1] + rgba[2] + rgba[3]) || dialect.repair(a);
}

/**
 * @param {ColorOwner} owner
 * @param {number} count
 * @param {unknown} a
 * @param {unknown} [b]
 * @param {unknown} [c]
 * @param {unknown} [d]
 * @returns {Color} the first argument itself, if it is one
 */
function toColor(owner, count, a, b, c, d) {
    if (a instanceof Color) return a;
    readArguments(owner, count, a, b, c, d);
    return new Color(owner, rgba[0], rgba[1], rgba[2], rgba[3]);
}

module.exports = { rgba, dialect, readColor, readArguments, toColor, cached };
