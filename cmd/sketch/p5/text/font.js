// p5.Font and loadFont().
'use strict';

const { commands } = require('../../bridge/queue.js');
const { whenLoaded } = require('../data/loaders.js');
const { loadFiles } = require('../webgl/loading.js');

const rows = commands(['loadFont']);
const members = commands(['textBounds', 'textToPoints'], 'a font');

class Font {
    /** @param {P5} parent */
    constructor(parent) {
        this.parent = parent;
        /** @type {import('../../bridge/native.js').Handle | null} */
        this._handle = null;
    }

    /** @type {(text: string, x?: number, y?: number, size?: number) => object} */
    textBounds(text, x = 0, y = 0, size) {
        return members.textBounds.call(this._handle, text, x, y, size || this.parent.textSize());
    }

    /** @type {(text: string, x: number, y: number, size?: number, options?: object) => object} */
    textToPoints(text, x, y, size, options) {
        size ||= this.parent.textSize();
        return members.textToPoints.call(this._handle, text, x, y, size, options);
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Font = Font;
    /** @type {(this: P5, url: string, ...callbacks: unknown[]) => Font} */
    fn.loadFont = function (url, ...callbacks) {
        const font = new Font(this);
        const load = (/** @type {string} */ path) =>
            Object.assign(font, { _handle: rows.loadFont.call(null, path) });
        whenLoaded(this, loadFiles([url], load), callbacks);
        return font;
    };
}

module.exports = { install };
