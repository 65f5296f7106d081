// Colours between others: lerpColor() and paletteLerp().
'use strict';

const { lerp } = require('../math/calculation.js');
const { Color } = require('./color.js');
const { toColor } = require('./read.js');
const { toRgb, fromRgb, clampUnit } = require('./spaces.js');

/** @typedef {import('./mode.js').ColorOwner} ColorOwner */

const from = new Float64Array(4);
const to = new Float64Array(4);

/**
 * As in p5.js, RGB is blended from the rounded levels.
 * @param {Float64Array} out
 * @param {string} mode
 * @param {Color} color
 */
function readEnd(out, mode, color) {
    if (mode === 'rgb') {
        for (let i = 0; i < 4; i++) out[i] = color.levels[i] / 255;
    } else {
        fromRgb(out, mode, color._array);
        out[3] = color._array[3];
    }
}

/**
 * Goes the shorter way round the colour wheel.
 * @param {number} start from 0 to 1
 * @param {number} stop
 * @param {number} amount
 */
function lerpHue(start, stop, amount) {
    if (Math.abs(stop - start) <= 0.5) return lerp(start, stop, amount);
    return (start > stop ? lerp(start, stop + 1, amount) : lerp(start + 1, stop, amount)) % 1;
}

/**
 * @this {ColorOwner}
 * @param {unknown} start
 * @param {unknown} stop
 * @param {number} amount
 */
function lerpColor(start, stop, amount) {
    const mode = this._colorMode, t = clampUnit(amount);
    readEnd(from, mode, toColor(this, 1, start));
    readEnd(to, mode, toColor(this, 1, stop));
    from[0] = mode === 'rgb' ? clampUnit(lerp(from[0], to[0], t)) : lerpHue(from[0], to[0], t);
    for (let i = 1; i < 4; i++) from[i] = clampUnit(lerp(from[i], to[i], t));
    toRgb(from, mode, from[0], from[1], from[2]);
    return new Color(this, from[0], from[1], from[2], from[3]);
}

/**
 * @this {ColorOwner & { lerpColor: typeof lerpColor }}
 * @param {[unknown, number][]} stops colours with their places, in rising order
 * @param {number} amount
 */
function paletteLerp(stops, amount) {
    const next = stops.findIndex(stop => amount < stop[1]);
    if (next <= 0) return toColor(this, 1, stops[next === 0 ? 0 : stops.length - 1][0]);
    const [start, low] = stops[next - 1], [stop, high] = stops[next];
    return this.lerpColor(start, stop, (amount - low) / (high - low));
}

module.exports = { lerpColor, paletteLerp };
