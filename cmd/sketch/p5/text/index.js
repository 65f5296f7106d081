// Installs text and p5.Font.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { installLazily } = require('../../runtime/lazy.js');
const { canvasFor, forwardQuery } = require('../drawing/forward.js');
const { warnOnce } = require('../warn.js');

/** @typedef {import('../drawing/forward.js').Method} Method */

const rows = commands([
    'text', 'textAlign', 'textFont', 'textLeading', 'textSize', 'textStyle', 'textWrap',
]);

/** @type {Record<string, string>} The constants whose values are not their names in lower case. */
const CONSTANTS = {
    baseline: 'alphabetic', bolditalic: 'bold italic', char: 'CHAR', word: 'WORD',
};
const STYLES = ['normal', 'italic', 'bold', 'bold italic'];

/** @param {string} word */
const toConstant = word => CONSTANTS[word] ?? word;

/** @type {(this: P5, value: any, x: any, y: any, width?: any, height?: any) => P5} */
function text(value, x, y, width, height) {
    const canvas = canvasFor(this, rows.text);
    if (this._renderer.isP3D && !this._renderer._textFont._handle)
        warnOnce('text() draws nothing on a WEBGL canvas without a font from loadFont()');
    else if (value !== undefined) rows.text.sendAll(canvas, [String(value), x, y, width, height]);
    return this;
}

/**
 * A function that sets a number, or gives it if it has none to set.
 * @param {import('../../bridge/queue.js').Command} row
 * @returns {Method}
 */
function numberSetting(row) {
    return function (value) {
        if (typeof value !== 'number') return row.call(canvasFor(this, row));
        row.send(canvasFor(this, row), 1, value);
        return this;
    };
}

/** @type {Method} */
function textAlign(horizontal, vertical) {
    const canvas = canvasFor(this, rows.textAlign);
    if (horizontal === undefined) {
        const current = rows.textAlign.call(canvas);
        return { horizontal: current.horizontal, vertical: toConstant(current.vertical) };
    }
    rows.textAlign.sendAll(canvas, [horizontal, vertical]);
    return this;
}

/** @type {Method} */
function textStyle(style) {
    const canvas = canvasFor(this, rows.textStyle);
    if (!style) return toConstant(rows.textStyle.call(canvas));
    if (STYLES.includes(style)) rows.textStyle.sendAll(canvas, [style]);
    return this;
}

/** @type {Method} */
function textWrap(style) {
    return toConstant(rows.textWrap.attempt(canvasFor(this, rows.textWrap), style));
}

/** @type {Method} */
function textFont(font, size) {
    const canvas = canvasFor(this, rows.textFont);
    if (arguments.length === 0) return this._renderer._textFont;
    if (!font) throw new Error(`textFont() needs a font or a font's name, not ${font}`);
    this._renderer._textFont = font;
    // A font that is still loading has no handle.
    if (typeof font === 'string' || font._handle) rows.textFont.sendAll(canvas, [font]);
    return size ? this.textSize(size) : this;
}

const measureWidth = forwardQuery('textWidth');

/** @type {Method} */
function textWidth(value) {
    return measureWidth.call(this, String(value));
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    if (fn._version === 2) {
        require('../version2/text.js').install(p5, fn);
        return;
    }
    Object.assign(fn, { text, textAlign, textFont, textStyle, textWidth, textWrap });
    fn.textSize = numberSetting(rows.textSize);
    fn.textLeading = numberSetting(rows.textLeading);
    fn.textAscent = forwardQuery('textAscent');
    fn.textDescent = forwardQuery('textDescent');
    installLazily(p5, fn, () => require('./font.js'), { methods: ['loadFont'], classes: ['Font'] });
}

module.exports = { install };
