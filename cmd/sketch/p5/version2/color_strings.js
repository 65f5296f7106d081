// Reads and writes the colour strings of version 2, which are those of CSS Color 4, and hsb().
'use strict';

const { parseLiteral } = require('../color/strings.js');
const { warnOnce } = require('../warn.js');
const { SPACES } = require('./color_spaces.js');

/** @typedef {{ mode: string, coordinates: number[] }} ParsedColor The fourth is alpha. */

const FUNCTION =
    /^(?:(rgb|hsb|hsl)a?\(|(hwb|(?:ok)?l(?:ab|ch))\(|color\((srgb|display-p3) )(.*)\)$/;
const AMOUNT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%|deg|grad|rad|turn)?$/;

/** @type {Record<string, number>} */
const DEGREES_PER_UNIT = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/**
 * @param {string} text
 * @param {number} whole what 100% stands for
 * @param {number} scale of a bare number
 */
function parseAmount(text, whole, scale) {
    const [, number, unit] = AMOUNT.exec(text === 'none' ? '0' : text) ?? [];
    return Number(number) * (unit === '%' ? whole / 100 : unit ? DEGREES_PER_UNIT[unit] : scale);
}

/** @type {(text: string) => ParsedColor | undefined} */
function parseFunction(text) {
    const [, legacy, modern, profile, list] = FUNCTION.exec(text) ?? [];
    const parts = list?.trim().split(/\s*[,/]\s*|\s+/) ?? [];
    if (parts.length < 3 || parts.length > 4) return undefined;
    const mode = legacy ?? modern ?? (profile === 'srgb' ? 'rgb' : 'rgbp3');
    const scale = legacy === 'rgb' ? 1 / 255 : 1;
    const coordinates = SPACES[mode].high.map((whole, i) => parseAmount(parts[i], whole, scale));
    coordinates.push(Math.min(Math.max(parseAmount(parts[3] ?? '1', 1, 1), 0), 1));
    return coordinates.some(Number.isNaN) ? undefined : { mode, coordinates };
}

/** @type {(text: string) => ParsedColor} The coordinates are NaN if it is no colour. */
function parseColor(text) {
    const plain = text.trim().toLowerCase();
    const coordinates = plain === 'transparent' ? [0, 0, 0, 0] : parseLiteral(plain);
    const color = coordinates ? { mode: 'rgb', coordinates } : parseFunction(plain);
    if (color) return color;
    warnOnce(`'${text.slice(0, 60)}' is not a colour`, 'a string that is no colour');
    return { mode: 'rgb', coordinates: [NaN, NaN, NaN, 1] };
}

/**
 * Keeps five digits in all.
 * @param {number} number
 */
function formatNumber(number) {
    const digits = Math.abs(number) < 1 ? number.toFixed(5) : number.toPrecision(5);
    return Number.isNaN(number) ? 'none' : String(Number(digits));
}

/**
 * @param {string} name of a mode, perhaps with an "a" after it
 * @param {ArrayLike<number>} coordinates in that mode
 * @param {number} alpha
 */
function formatFunction(name, coordinates, alpha) {
    const mode = name in SPACES ? name : name.slice(0, -1), { high, hueIndex } = SPACES[mode];
    const parts = high.map((whole, i) => {
        const isPercent = hueIndex === 0 ? i > 0 : mode === 'rgb' || (i === 0 && mode !== 'rgbp3');
        const number = coordinates[i];
        return isPercent ? `${formatNumber((100 * number) / whole)}%` : formatNumber(number);
    });
    if (name === 'rgba' || name === 'hsla')
        return `${name}(${[...parts, formatNumber(alpha)].join(', ')})`;
    const start = mode === 'rgbp3' ? 'color(display-p3 ' : `${name}(`;
    return `${start}${parts.join(' ')}${alpha < 1 ? ` / ${formatNumber(alpha)}` : ''})`;
}

/** @param {number[]} channels */
function formatHexadecimal(channels) {
    const bytes = channels.map(channel => Math.round(255 * Math.min(Math.max(channel, 0), 1)));
    return `#${bytes.map(byte => byte.toString(16).padStart(2, '0')).join('')}`;
}

module.exports = { parseColor, formatFunction, formatHexadecimal };
