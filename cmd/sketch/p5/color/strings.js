// Reads the colour strings that p5.js 1 knows, which are fewer than those of CSS.
'use strict';

const { warnOnce } = require('../warn.js');
const { toRgb, clampUnit } = require('./spaces.js');

const WHITE = [1, 1, 1, 1];
const HEXADECIMAL = /^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/;
const FUNCTION = /^(rgb|hsb|hsl)(a?)\(([^()]*)\)$/;
const INTEGER = /^\d{1,3}$/;
const DECIMAL = /^(?:\d+(?:\.\d+)?|\.\d+)$/;
const PERCENTAGE = /^(?:\d+(?:\.\d+)?|\.\d+)%$/;

/** @param {string} digits three, four, six or eight of them */
function parseHexadecimal(digits) {
    const pairs = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
    const bytes = pairs.padEnd(8, 'f');
    return [0, 2, 4, 6].map(at => parseInt(bytes.slice(at, at + 2), 16) / 255);
}

/**
 * @param {string} mode
 * @param {string[]} parts three channels, and perhaps alpha
 */
function parseFunction(mode, [first, second, third, alpha = '1']) {
    const parts = [first, second, third], color = [0, 0, 0, Number(alpha)];
    if (!DECIMAL.test(alpha)) return undefined;
    if (mode === 'rgb') {
        const range = parts.every(part => INTEGER.test(part)) ? 255 : 100;
        if (range === 100 && !parts.every(part => PERCENTAGE.test(part))) return undefined;
        return Object.assign(color, parts.map(part => parseFloat(part) / range));
    }
    if (!INTEGER.test(first) || !PERCENTAGE.test(second) || !PERCENTAGE.test(third))
        return undefined;
    // As in p5.js, the fractions of these percentages are dropped.
    const [hue, saturation, level] =
        parts.map((part, i) => clampUnit((parseInt(part, 10) || 0) / (i === 0 ? 360 : 100)));
    toRgb(color, mode, hue, saturation, level);
    color[3] = clampUnit(color[3]);
    return color;
}

/** @param {string} text in lower case, with no space around it */
function parseKnownColor(text) {
    const call = FUNCTION.exec(text);
    if (!call) return parseLiteral(text);
    const parts = call[3].split(',').map(part => part.trim());
    return parts.length === 3 + call[2].length ? parseFunction(call[1], parts) : undefined;
}

/** @param {string} text a name, or # and digits, in lower case */
function parseLiteral(text) {
    if (HEXADECIMAL.test(text)) return parseHexadecimal(text.slice(1));
    const { NAMED_COLORS } = require('./names.js');
    if (!Object.hasOwn(NAMED_COLORS, text)) return undefined;
    return parseHexadecimal(NAMED_COLORS[text].toString(16).padStart(6, '0'));
}

/**
 * @param {string} text
 * @returns {readonly number[]} red, green, blue and alpha, which may be over 1
 */
function parseColor(text) {
    const color = parseKnownColor(text.trim().toLowerCase());
    if (!color) warnOnce(`unknown colour '${text.slice(0, 60)}', drawn as white`, 'unknown colour');
    return color ?? WHITE;
}

module.exports = { parseColor, parseLiteral };
