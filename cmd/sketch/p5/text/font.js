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
        return members.textBounds.call(this._prepare(), String(text), x, y, size || undefined);
    }

    /** @type {(text: unknown, x?: number, y?: number, size?: number, options?: any) => object} */
    textToPoints(text, x = 0, y = 0, size, options) {
        const sampling = {
            sampleFactor: options?.sampleFactor || 0.1,
            simplifyThreshold: options?.simplifyThreshold || 0,
        };
        size ||= this.parent.textSize();
        return members.textToPoints.call(this._prepare(), String(text), x, y, size, sampling);
    }

    /** Gives the handle, for a method that follows the canvas's alignment. */
    _prepare() {
        if (!this._handle) throw new Error('the font has not loaded yet; load it in preload()');
        rows.shareTextStyle.send(canvasFor(this.parent, rows.shareTextStyle), 0);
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
