// p5.Color.
'use strict';

const { fromRgb } = require('./spaces.js');

/** @typedef {import('./mode.js').ColorOwner} ColorOwner */

// What _inMode() found.
const converted = new Float64Array(3);

class Color {
    /**
     * @param {ColorOwner} owner
     * @param {number} red from 0 to 1, as are the others
     * @param {number} green
     * @param {number} blue
     * @param {number} alpha
     */
    constructor(owner, red, green, blue, alpha) {
        this.mode = owner._colorMode;
        this.maxes = owner._colorMaxes;
        this._array = [red, green, blue, alpha];
        // Sketches write to the levels and then draw with the colour, so drawing reads both arrays.
        this.levels = [
            Math.round(red * 255), Math.round(green * 255), Math.round(blue * 255),
            Math.round(alpha * 255),
        ];
    }

    /** @param {string} [format] */
    toString(format) {
        const [red, green, blue] = this.levels;
        const formatted = format && require('./format.js').formatColor(this, format);
        return formatted || `rgba(${red},${green},${blue},${this._array[3]})`;
    }

    /** @param {number} red */
    setRed(red) {
        this._setChannel(0, red / this.maxes.rgb[0]);
    }

    /** @param {number} green */
    setGreen(green) {
        this._setChannel(1, green / this.maxes.rgb[1]);
    }

    /** @param {number} blue */
    setBlue(blue) {
        this._setChannel(2, blue / this.maxes.rgb[2]);
    }

    /** @param {number} alpha in the range of the mode that the colour was made in */
    setAlpha(alpha) {
        this._setChannel(3, alpha / this.maxes[this.mode][3]);
    }

    /**
     * @param {number} index
     * @param {number} value from 0 to 1, but not clamped
     */
    _setChannel(index, value) {
        this._array[index] = value;
        this._calculateLevels();
    }

    _calculateLevels() {
        for (let i = 0; i < 4; i++) this.levels[i] = Math.round(this._array[i] * 255);
    }

    /**
     * @param {string} mode
     * @param {number} index
     * @returns {number} that channel of that mode, in its range
     */
    _inMode(mode, index) {
        fromRgb(converted, mode, this._array);
        return converted[index] * this.maxes[mode][index];
    }

    _getRed() {
        return this._array[0] * this.maxes.rgb[0];
    }

    _getGreen() {
        return this._array[1] * this.maxes.rgb[1];
    }

    _getBlue() {
        return this._array[2] * this.maxes.rgb[2];
    }

    _getAlpha() {
        return this._array[3] * this.maxes[this.mode][3];
    }

    _getHue() {
        return this._inMode(this.mode === 'hsb' ? 'hsb' : 'hsl', 0);
    }

    _getSaturation() {
        return this._inMode(this.mode === 'hsb' ? 'hsb' : 'hsl', 1);
    }

    _getBrightness() {
        return this._inMode('hsb', 2);
    }

    _getLightness() {
        return this._inMode('hsl', 2);
    }

    _getMode() {
        return this.mode;
    }

    _getMaxes() {
        return this.maxes;
    }
}

module.exports = { Color };
