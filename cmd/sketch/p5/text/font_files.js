// The font files that a sketch has loaded.
'use strict';

const native = require('../../media/native.js');
const { nameOfUrl } = require('../../media/pictures.js');
const files = require('../../runtime/files.js');
const { currentP5 } = require('../index.js');

/** @typedef {import('../../media/native.js').OpenFont & { file: Uint8Array }} FontFile */

/** @type {Map<string, FontFile>} Each stays open, since a canvas's style may refer to it. */
const opened = new Map();

/** @type {(url: string, variationSettings?: string) => FontFile} */
function openFont(url, variationSettings = 'normal') {
    const key = `${variationSettings}\n${url}`;
    let font = opened.get(key);
    if (!font) {
        const file = files.readBytes(url);
        const isVersion2 = currentP5()?.prototype._version === 2;
        font = { ...native.openFont(file, nameOfUrl(url), variationSettings, isVersion2), file };
        opened.set(key, font);
    }
    return font;
}

/** @type {Set<string>} */
const registered = new Set();

/**
 * Lets textFont() and a context's `font` find the file by a name.
 * @type {(url: string, family: string, descriptors?: object) => void}
 */
function registerFont(url, family, descriptors = {}) {
    const key = `${family}\n${url}`;
    if (registered.has(key)) return;
    registered.add(key);
    native.addFontFace(openFont(url).file, nameOfUrl(url), family, descriptors);
}

module.exports = { openFont, registerFont };
