// p5.ColorConversion, which add-ons use. Colours are arrays of four channels from 0 to 1.
'use strict';

const { toRgb, fromRgb } = require('./spaces.js');

/** @type {(from: string, to: string) => (color: number[]) => number[]} */
const converter = (from, to) => color => {
    const result = [...color];
    toRgb(result, from, color[0], color[1], color[2]);
    fromRgb(result, to, result);
    return result;
};

module.exports = {
    _hsbaToHSLA: converter('hsb', 'hsl'),
    _hsbaToRGBA: converter('hsb', 'rgb'),
    _hslaToHSBA: converter('hsl', 'hsb'),
    _hslaToRGBA: converter('hsl', 'rgb'),
    _rgbaToHSBA: converter('rgb', 'hsb'),
    _rgbaToHSLA: converter('rgb', 'hsl'),
};
