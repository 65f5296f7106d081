// p5.Font and loadFont().
'use strict';

const { commands } = require('../../bridge/queue.js');
const { lastName, pathPart } = require('../../runtime/files.js');
const { canvasFor } = require('../drawing/forward.js');
const { loadInto } = require('../image/deferred.js');
const { openFont, registerFont } = require('./font_files.js');
const { Outlines } = require('./outlines.js');

const rows = commands(['shareTextStyle']);
const members = commands(['textBounds', 'textToPoints'], 'a font');

/** @type {Record<string, number | undefined>} How much of a line lies left of its x. */
const WIDTH_SHARES = { center: 0.5, right: 1 };

class Font {
    /** @param {P5} parent */
    constructor(parent) {
        this.parent = parent;
        /** @type {Outlines | undefined} */
        this.font = undefined;
    }

    get _handle() {
        return this.font?._font;
    }

    /** @type {(text: unknown, x?: number, y?: number, size?: number) => object} */
    textBounds(text, x = 0, y = 0, size) {
        const font = this._prepare(this.parent.textAlign().horizontal);
        const baseline = y + this._baselineShift();
        return members.textBounds.call(font, String(text), x, baseline, size || undefined);
    }

    /** @type {(text: unknown, x?: number, y?: number, size?: number, options?: any) => object} */
    textToPoints(text, x = 0, y = 0, size, options) {
        const sampling = {
            sampleFactor: options?.sampleFactor || 0.1,
            simplifyThreshold: options?.simplifyThreshold || 0,
        };
        const { parent } = this, font = this._prepare(parent.LEFT);
        const top = y + this._baselineShift(), share = WIDTH_SHARES[parent.textAlign().horizontal];
        size ||= parent.textSize();
        return String(text).split(/\r\n?|\n/).flatMap((line, index) => {
            const width = share ? Number(this.font?.getAdvanceWidth(line, parent.textSize())) : 0;
            const baseline = top + index * parent.textLeading();
            const left = x - (share ?? 0) * width;
            return members.textToPoints.call(font, line, left, baseline, size, sampling);
        });
    }

    /**
     * p5.js aligns by the canvas's textSize(), whatever size a method is given, and by the first
     * line alone.
     */
    _baselineShift() {
        const { ascender = 0, descender = 0, unitsPerEm = 1 } = this.font ?? {};
        /** @type {Record<string, number>} */
        const shifts = { top: ascender, center: ascender / 2, bottom: -Math.abs(descender) };
        const { parent } = this;
        return ((shifts[parent.textAlign().vertical] ?? 0) * parent.textSize()) / unitsPerEm;
    }

    /**
     * Gives the handle, for a method that follows the canvas's size and leading.
     * @param {string} across The alignment. Vertically it is the baseline.
     */
    _prepare(across) {
        if (!this._handle) throw new Error('the font has not loaded yet; load it in preload()');
        const { parent } = this, { horizontal, vertical } = parent.textAlign();
        parent.textAlign(across, parent.BASELINE);
        rows.shareTextStyle.send(canvasFor(parent, rows.shareTextStyle), 0);
        parent.textAlign(horizontal, vertical);
        return this._handle;
    }
}

/** @type {(this: P5, url: string, ...callbacks: unknown[]) => unknown} */
function loadFont(url, ...callbacks) {
    const font = new Font(this), path = String(url);
    // As in p5.js, the file's name without its ending also becomes the name of a family.
    const family = /^(.+)\.(ttf|otf|woff2?)$/i.exec(lastName(pathPart(path)))?.[1];
    const load = () => {
        font.font = new Outlines(openFont(path));
        if (family) registerFont(path, family);
    };
    return loadInto(this, font, load, callbacks);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Font = Font;
    fn.loadFont = loadFont;
}

module.exports = { install };
