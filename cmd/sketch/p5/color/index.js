// Installs the functions of p5.js that make and read colours.
'use strict';

const { defineLazy } = require('../../runtime/lazy.js');
const { lerpColor, paletteLerp } = require('./blend.js');
const { Color } = require('./color.js');
const { initColorMode, colorMode } = require('./mode.js');
const { rgba, readArguments, toColor } = require('./read.js');

/** @typedef {import('./mode.js').ColorOwner} ColorOwner */

/**
 * @this {ColorOwner}
 * @param {unknown} a
 * @param {unknown} [b]
 * @param {unknown} [c]
 * @param {unknown} [d]
 */
function color(a, b, c, d) {
    return toColor(this, arguments.length, a, b, c, d);
}

/** @type {Record<string, (this: ColorOwner, color: unknown) => number>} */
const channelReaders = {
    red(value) {
        return toColor(this, 1, value)._getRed();
    },
    green(value) {
        return toColor(this, 1, value)._getGreen();
    },
    blue(value) {
        return toColor(this, 1, value)._getBlue();
    },
    alpha(value) {
        return toColor(this, 1, value)._getAlpha();
    },
    hue(value) {
        return toColor(this, 1, value)._getHue();
    },
    saturation(value) {
        return toColor(this, 1, value)._getSaturation();
    },
    brightness(value) {
        return toColor(this, 1, value)._getBrightness();
    },
    lightness(value) {
        return toColor(this, 1, value)._getLightness();
    },
};

/**
 * The constructor that sketches see, which takes the arguments of color() as a list.
 * @param {ColorOwner} owner
 * @param {ArrayLike<unknown>} values
 * @returns {Color}
 */
function PublicColor(owner, values) {
    readArguments(owner, values.length, values[0], values[1], values[2], values[3]);
    return Reflect.construct(Color, [owner, ...rgba], new.target);
}

/**
 * @param {object} p5
 * @param {object} fn
 */
function install(p5, fn) {
    // Add-ons call color() on the prototype itself.
    initColorMode(fn);
    Object.assign(fn, channelReaders, { color, colorMode, lerpColor, paletteLerp });
    Object.assign(p5, { Color: Object.assign(PublicColor, { prototype: Color.prototype }) });
    defineLazy(p5, 'ColorConversion', () => require('./conversion.js'));
}

module.exports = { install };
