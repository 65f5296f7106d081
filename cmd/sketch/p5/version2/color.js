// Colours in version 2: more modes, ranges that pop() restores, and colours that keep the
// coordinates they were made with.
'use strict';

const { Color } = require('../color/color.js');
const { rgba, dialect, readArguments, cached } = require('../color/read.js');
const { setChannels, clampUnit } = require('../color/spaces.js');
const { SPACES } = require('./color_spaces.js');

/**
 * @typedef {number | number[]} Range The top, or the bottom and the top.
 * @typedef {import('../color/mode.js').ColorOwner} ColorOwner
 */

const SIGNED = [-125, 125];

/** @type {Record<string, Range[]>} */
const DEFAULT_RANGES = {
    rgb: [255, 255, 255, 255], rgbp3: [255, 255, 255, 255],
    hsb: [360, 100, 100, 1], hsl: [360, 100, 100, 1], hwb: [360, 100, 100, 1],
    lab: [100, SIGNED, SIGNED, 1], oklab: [100, SIGNED, SIGNED, 1],
    lch: [100, 150, 360, 1], oklch: [100, 150, 360, 1],
};

/** What readValues() last read, besides `rgba`. */
const last = { mode: 'rgb', coordinates: new Float64Array(3) };
const from = new Float64Array(3), to = new Float64Array(3);

const parseString = cached(text => require('./color_strings.js').parseColor(text));

/** @type {(maxes: ColorOwner['_colorMaxes'], mode: string) => Range[]} */
const rangesOf = (maxes, mode) => maxes[mode] ?? DEFAULT_RANGES[mode];

/** @type {(value: unknown, range: Range) => number} */
function toFraction(value, range) {
    if (!Array.isArray(range)) return clampUnit(Number(value) / range);
    return clampUnit((Number(value) - range[0]) / (range[1] - range[0]));
}

/** @type {(fraction: number, range: Range) => number} */
function fromFraction(fraction, range) {
    return Array.isArray(range) ? range[0] + fraction * (range[1] - range[0]) : fraction * range;
}

/** @type {(mode: string, ranges: Range[], value: unknown) => void} */
function readGray(mode, ranges, value) {
    const out = last.coordinates;
    if (mode === 'hwb') {
        // p5.js takes the value for blackness, so 0 is white.
        const black = 100 * toFraction(value, (Number(ranges[1]) + Number(ranges[2])) / 2);
        setChannels(out, 0, 100 - black, black);
    } else if (mode === 'hsb' || mode === 'hsl') {
        setChannels(out, 0, 0, 100 * toFraction(value, ranges[2]));
    } else if (mode === 'rgb' || mode === 'rgbp3') {
        out.fill(toFraction(value, ranges[2]));
    } else {
        // p5.js scales to 100 also in OKLab, whose white is at 1, so nearly every grey is white.
        setChannels(out, 100 * toFraction(value, ranges[0]), 0, 0);
    }
}

/** @type {typeof dialect.readValues} */
function readValues(owner, count, a, b, c, d) {
    const { coordinates } = last;
    if (count === 0) throw new TypeError('a colour is missing');
    if (typeof a === 'string' && count === 1) {
        const parsed = parseString(a);
        last.mode = parsed.mode;
        for (let i = 0; i < 3; i++) coordinates[i] = parsed.coordinates[i];
        rgba[3] = parsed.coordinates[3];
    } else {
        const mode = (last.mode = owner._colorMode), ranges = rangesOf(owner._colorMaxes, mode);
        const { low, high } = SPACES[mode], alpha = count < 3 ? b : d;
        for (let i = 0; i < 3 && count >= 3; i++) {
            const fraction = toFraction(i === 0 ? a : i === 1 ? b : c, ranges[i]);
            coordinates[i] = low[i] + fraction * (high[i] - low[i]);
        }
        if (count < 3) readGray(mode, ranges, a);
        rgba[3] = alpha === undefined ? 1 : toFraction(alpha, ranges[3]);
    }
    setChannels(rgba, coordinates[0], coordinates[1], coordinates[2]);
    SPACES[last.mode].toRgb(rgba);
}

/** @type {typeof dialect.repair} A missing channel is 0, but a wrong string has no effect. */
function repair(first) {
    if (typeof first === 'string') return false;
    for (let i = 0; i < 4; i++) rgba[i] ||= 0;
    return true;
}

class SpaceColor extends Color {
    /**
     * Takes the colour that was last read.
     * @param {ColorOwner} owner
     * @param {string} [text] that it was read from
     */
    constructor(owner, text) {
        super(owner, rgba[0], rgba[1], rgba[2], rgba[3]);
        this.mode = last.mode;
        this._coordinates = [last.coordinates[0], last.coordinates[1], last.coordinates[2]];
        this._text = text;
    }

    /** @type {(out: Float64Array, mode: string) => Float64Array} */
    _convert(out, mode) {
        const source = mode === this.mode ? this._coordinates : this._array;
        setChannels(out, source[0], source[1], source[2]);
        if (mode !== this.mode) SPACES[mode].fromRgb(out);
        return out;
    }

    /** @param {string} [format] */
    toString(format) {
        const { formatFunction, formatHexadecimal } = require('./color_strings.js');
        const alpha = this._array[3];
        if (!format && this._text) return this._text;
        if (format === '#rrggbb') return formatHexadecimal(this._array.slice(0, 3));
        if (format ? format === 'hex' : this.mode === 'rgb')
            return formatHexadecimal(this._array.slice(0, alpha < 1 ? 4 : 3));
        // CSS has no hsb(), so the default for that mode is rgb().
        const wanted = format ?? (this.mode === 'hsb' ? 'rgb' : this.mode);
        const mode = wanted.replace(/^(rgb|hsb|hsl)a$/, '$1');
        const isKnown = Object.hasOwn(SPACES, mode);
        const coordinates = this._convert(from, isKnown ? mode : 'rgb');
        return formatFunction(isKnown ? wanted : 'rgb', coordinates, alpha);
    }

    array() {
        return this._array;
    }

    /** @type {(other: Color, method?: unknown) => unknown} */
    contrast(other, method = 'WCAG21') {
        return require('./color_contrast.js').contrast(this._array, other._array, method);
    }

    /** @param {number} alpha in the range of RGB, whatever the mode */
    setAlpha(alpha) {
        this._setChannel(3, alpha / this.maxes.rgb[3]);
    }

    /** @type {(index: number, value: number) => void} */
    _setChannel(index, value) {
        super._setChannel(index, value);
        this._text = undefined;
        if (index === 3) return;
        this._coordinates = this._array.slice(0, 3);
        SPACES[this.mode].fromRgb(this._coordinates);
    }
}

/**
 * @param {ColorOwner} owner
 * @param {number[]} channels Red, green, blue and alpha, from 0 to 1.
 */
function colorOfChannels(owner, channels) {
    rgba.set(channels);
    last.mode = 'rgb';
    last.coordinates.set(channels.slice(0, 3));
    return new SpaceColor(owner);
}

/** @type {(owner: ColorOwner, count: number, ...values: unknown[]) => SpaceColor} */
function toColor(owner, count, a, b, c, d) {
    if (a instanceof SpaceColor) return a;
    if (a instanceof Color) return toColor(owner, 1, Color.prototype.toString.call(a));
    readArguments(owner, count, a, b, c, d);
    const text = typeof a === 'string' && count === 1 ? a : undefined;
    if (text !== undefined && Number.isNaN(rgba[0]))
        throw new TypeError(`'${text.slice(0, 60)}' is not a colour`);
    return new SpaceColor(owner, text);
}

/**
 * The ranges are replaced and not changed, so that those which push() saved stay as they were.
 * @type {(this: ColorOwner, mode?: string, ...ranges: number[]) => string}
 */
function colorMode(mode, ...ranges) {
    if (mode === undefined || !Object.hasOwn(SPACES, mode)) return this._colorMode;
    const current = rangesOf(this._colorMaxes, mode);
    const given = ranges.length === 1 ? current.map(() => ranges[0]) : ranges;
    if (given.length >= 3 && given.some((range, i) => range !== current[i]))
        this._colorMaxes = { ...this._colorMaxes, [mode]: Object.assign([], current, given) };
    return (this._colorMode = mode);
}

/**
 * Blends in the current mode's space, and beyond the ends for an amount outside 0 to 1.
 * @type {(this: ColorOwner, start: unknown, stop: unknown, amount: number) => SpaceColor}
 */
function lerpColor(start, stop, amount) {
    const first = toColor(this, 1, start), second = toColor(this, 1, stop);
    const mode = (last.mode = this._colorMode), hue = SPACES[mode].hueIndex;
    first._convert(from, mode);
    second._convert(to, mode);
    if (hue >= 0) {
        if (Number.isNaN(from[hue])) from[hue] = to[hue] || 0;
        if (Number.isNaN(to[hue])) to[hue] = from[hue];
        if (Math.abs(to[hue] - from[hue]) > 180) (to[hue] > from[hue] ? from : to)[hue] += 360;
    }
    for (let i = 0; i < 3; i++)
        rgba[i] = last.coordinates[i] = from[i] + amount * (to[i] - from[i]);
    rgba[3] = first._array[3] + amount * (second._array[3] - first._array[3]);
    SPACES[mode].toRgb(rgba);
    return new SpaceColor(this);
}

/**
 * Channels come in the instance's present ranges, not in those of the colour.
 * @param {number} index
 * @param {(mode: string) => string} spaceFor the space to read, given a colour's or the instance's
 * @returns {(this: ColorOwner, value: unknown) => number}
 */
function channelReader(index, spaceFor) {
    return function (value) {
        const color = toColor(this, 1, value), mode = spaceFor(color.mode);
        const fraction = color._convert(from, mode)[index] / SPACES[mode].high[index];
        return fromFraction(fraction, this._colorMaxes[spaceFor(this._colorMode)][index]);
    };
}

/** @param {string} mode */
const hueSpaceFor = mode => (mode === 'hsb' ? 'hsb' : 'hsl');

const methods = {
    colorMode,
    lerpColor,
    red: channelReader(0, () => 'rgb'),
    green: channelReader(1, () => 'rgb'),
    blue: channelReader(2, () => 'rgb'),
    hue: channelReader(0, hueSpaceFor),
    saturation: channelReader(1, hueSpaceFor),
    brightness: channelReader(2, () => 'hsb'),
    lightness: channelReader(2, () => 'hsl'),

    /** @type {(this: ColorOwner, value: unknown) => number} */
    alpha(value) {
        const color = toColor(this, 1, value);
        return fromFraction(color._array[3], rangesOf(this._colorMaxes, color.mode)[3]);
    },

    /** @type {(this: ColorOwner, ...values: unknown[]) => SpaceColor} */
    color(a, b, c, d) {
        return toColor(this, arguments.length, a, b, c, d);
    },
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(dialect, { readValues, repair });
    Object.assign(fn, methods);
}

module.exports = { install, colorOfChannels };
