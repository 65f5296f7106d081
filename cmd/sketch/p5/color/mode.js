// The colour mode of an instance or a graphics.
//
// push() saves `_colorMode` and `_colorMaxes` by reference. Version 1 changes the ranges in place,
// so there pop() restores only the mode, and colours follow later changes of range, as in p5.js.
'use strict';

/**
 * @typedef {Record<string, number[]>} ColorMaxes The ranges of the four channels, for each mode.
 * @typedef {{ _colorMode: string, _colorMaxes: ColorMaxes }} ColorOwner
 */

/** @param {Partial<ColorOwner>} owner */
function initColorMode(owner) {
    owner._colorMode = 'rgb';
    owner._colorMaxes = {
        rgb: [255, 255, 255, 255],
        hsb: [360, 100, 100, 1],
        hsl: [360, 100, 100, 1],
    };
}

/**
 * Takes one range for all channels, or three, or four.
 * @this {ColorOwner}
 * @param {string} mode
 * @param {number[]} ranges
 */
function colorMode(mode, ...ranges) {
    if (mode !== 'rgb' && mode !== 'hsb' && mode !== 'hsl') return this;
    this._colorMode = mode;
    const maxes = this._colorMaxes[mode];
    if (ranges.length === 1) maxes.fill(ranges[0]);
    if (ranges.length === 3 || ranges.length === 4) Object.assign(maxes, ranges);
    return this;
}

module.exports = { initColorMode, colorMode };
