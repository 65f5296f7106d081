// The p5.Font and loadFont() of version 2.
'use strict';

const files = require('../../runtime/files.js');
const { loadInto } = require('../image/deferred.js');
const { openFont, registerFont } = require('../text/font_files.js');
const { Outlines, numbersOf } = require('../text/outlines.js');
const { contoursOf, modelOf } = require('./contours.js');
const layout = require('./text_layout.js');
const { measuringContext, stateOf } = require('./text_state.js');

/**
 * @typedef {import('./text_state.js').TextState} TextState
 * @typedef {(text: unknown, x: number, y: number, ...rest: any[]) => any} TextMethod After the
 *     position come a width and a height, and then options. Each may be left out.
 */

// Each weight of a variable font stays open, so an animated one is rounded to this.
const WEIGHT_STEP = 5;

/** @param {any[]} values */
const optionsAmong = values => values.find(value => typeof value === 'object' && value) ?? {};

class Font {
    name = '';
    /** @type {string | null} Null if it came from a style sheet, and so has no outlines. */
    path = null;

    /** @param {P5} owner */
    constructor(owner) {
        this._pInst = owner;
    }

    get face() {
        return { family: this.name };
    }

    variations() {
        const axes = this.path === null ? [] : openFont(this.path).axes;
        return Object.fromEntries(axes.map(({ tag, min, max, usual }) =>
            [tag, { tag, minValue: min, defaultValue: usual, maxValue: max }]));
    }

    metadata() {
        const names = Object.entries(this._outlinesFor(stateOf(this._pInst))?.names ?? {});
        return Object.fromEntries(names.map(([name, { en }]) => [name, en]));
    }

    /** @type {TextMethod} */
    textBounds(text, x, y, ...rest) {
        const { context, state, lines } = this._layOut(text, x, y, rest);
        return layout.boundsOf(context, state, lines, true);
    }

    /** @type {TextMethod} */
    fontBounds(text, x, y, ...rest) {
        const { context, state, lines } = this._layOut(text, x, y, rest);
        return layout.boundsOf(context, state, lines, false);
    }

    /** @type {TextMethod} */
    textToPaths(text, x, y, ...rest) {
        const { context, state, lines } = this._layOut(text, x, y, rest);
        const outlines = this._outlinesFor(state);
        if (!outlines) throw new Error(`'${this.name}' has no outlines; load its own file`);
        return lines.flatMap(line => {
            const origin = layout.originOf(context, state, line);
            const { commands } = outlines.getPath(line.text, origin.x, origin.y, state.size);
            return commands.map(command => [command.type, ...numbersOf(command)]);
        });
    }

    /** @type {TextMethod} */
    textToContours(text, x, y, ...rest) {
        return contoursOf(this._pInst, this.textToPaths(text, x, y, ...rest), optionsAmong(rest));
    }

    /** @type {TextMethod} */
    textToPoints(text, x, y, ...rest) {
        return this.textToContours(text, x, y, ...rest).flat();
    }

    /** @type {TextMethod} */
    textToModel(text, x, y, ...rest) {
        const options = { extrude: 0, ...optionsAmong(rest) };
        const contours = contoursOf(this._pInst, this.textToPaths(text, x, y, ...rest), options);
        return modelOf(this._pInst, contours, options.extrude);
    }

    /**
     * @param {unknown} text
     * @param {number} x
     * @param {number} y
     * @param {any[]} rest
     */
    _layOut(text, x, y, rest) {
        const owner = optionsAmong(rest).graphics ?? this._pInst;
        const [width, height] = rest.filter(value => typeof value === 'number');
        const box = layout.boxOf(owner, x ?? 0, y ?? 0, width, height);
        const state = layout.stateInBox({ ...stateOf(owner), font: this }, box);
        const context = measuringContext(owner, state);
        return { context, state, lines: layout.layOut(context, state, text, box) };
    }

    /** @param {TextState} state It chooses among the instances of a variable font. */
    _outlinesFor({ fontWeight, fontVariationSettings }) {
        if (this.path === null) return null;
        const font = openFont(this.path);
        if (font.axes.length === 0) return new Outlines(font);
        const weight = WEIGHT_STEP * Math.round(Number(fontWeight) / WEIGHT_STEP);
        const settings = [fontVariationSettings, weight ? `'wght' ${weight}` : 'normal'];
        return new Outlines(openFont(this.path, settings.filter(each => each !== 'normal').join()));
    }
}

/**
 * Gives the family of the sheet's first face.
 * @param {string} source A style sheet, or its URL.
 */
function loadStyleSheet(source) {
    const sheets = require('../../media/style_sheets.js'), isText = source.includes('@font-face');
    const path = isText ? null : files.locate(source);
    const css = isText ? source : files.readText(source);
    const family = sheets.fontFaceRules(css)[0]?.['font-family'];
    if (!family) throw new Error(`cannot load '${source}': it has no @font-face with a family`);
    sheets.addFacesOfText(css, path?.slice(0, path.lastIndexOf('/') + 1));
    return family.replace(/["']/g, '');
}

/** @type {(this: P5, url: any, ...values: unknown[]) => unknown} */
function loadFont(url, ...values) {
    const font = new Font(this), source = String(url?.url ?? url);
    const alias = typeof values[0] === 'string' ? values[0] : '';
    const load = () => {
        if (/@font-face|\.css\b|\/css2?\?/.test(source)) {
            font.name = loadStyleSheet(source);
            return;
        }
        const { family, style } = openFont(source);
        font.name = alias || (/^(Regular|Book)$/.test(style) ? family : `${family} ${style}`);
        font.path = source;
        registerFont(source, font.name, optionsAmong(values));
    };
    return loadInto(this, font, load, values);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Font = Font;
    fn.loadFont = loadFont;
}

module.exports = { install };
