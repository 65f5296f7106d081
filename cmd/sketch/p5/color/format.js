// The formats of p5.Color's toString().
'use strict';

const { fromRgb } = require('./spaces.js');

/** @typedef {import('./color.js').Color} Color */

/**
 * @param {Color} color
 * @param {string} format '#rgb', '#rgba', '#rrggbb' or '#rrggbbaa'
 */
function formatHexadecimal(color, format) {
    const digits = format.startsWith('#rr')
        ? color.levels.map(level => level.toString(16).padStart(2, '0'))
        : color._array.map(channel => Math.round(channel * 15).toString(16));
    return `#${digits.slice(0, format.endsWith('a') ? 4 : 3).join('')}`;
}

/**
 * @param {Color} color
 * @param {string} mode
 * @param {boolean} hasAlpha
 * @param {boolean} inPercent
 */
function formatFunction(color, mode, hasAlpha, inPercent) {
    const channels = color._array.slice(0, hasAlpha ? 4 : 3);
    fromRgb(channels, mode, color._array);
    const parts = channels.map((channel, i) => {
        if (inPercent) return `${(100 * channel).toPrecision(3)}%`;
        if (i === 3) return channel;
        return mode === 'rgb' ? color.levels[i] : channel * color.maxes[mode][i];
    });
    // p5.js spells the format 'hsla%' without its a.
    const isNamedWithAlpha = hasAlpha && !(inPercent && mode === 'hsl');
    return `${mode}${isNamedWithAlpha ? 'a' : ''}(${parts.join(', ')})`;
}

/**
 * @param {Color} color
 * @param {string} format
 * @returns {string | undefined} nothing for the default format, and for an unknown one
 */
function formatColor(color, format) {
    if (/^#(rgba?|rrggbb(aa)?)$/.test(format)) return formatHexadecimal(color, format);
    const [, mode, alpha, percent] = /^(rgb|hs[bvl])(a?)(%?)$/.exec(format) ?? [];
    if (!mode || format === 'rgba') return undefined;
    return formatFunction(color, mode === 'hsv' ? 'hsb' : mode, alpha !== '', percent !== '');
}

module.exports = { formatColor };
