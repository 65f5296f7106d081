// FontFace and document.fonts. A face can be drawn with once it is both loaded and in the set.
'use strict';

const { EventTarget } = require('../page/events.js');
const { DOMException } = require('../page/exception.js');
const files = require('../runtime/files.js');
const host = require('../runtime/host.js');
const native = require('./native.js');

const URL_FUNCTION = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*?))\s*\)/g;
// Formats that only old browsers read.
const OBSOLETE = /\.(eot|svg)$/i;

/** @param {string} text */
const unquote = text => text.trim().replace(/^(["'])(.*)\1$/s, '$2');

/**
 * The first of the files in a `src` descriptor that is there.
 * @param {string} sources
 * @param {string | undefined} base Where relative paths start.
 */
function readSource(sources, base) {
    for (const match of sources.matchAll(URL_FUNCTION)) {
        const url = match[1] ?? match[2] ?? match[3], content = files.contentOf(url);
        if (content) return { name: 'a font in a URL', bytes: content.bytes };
        const path = files.find(url, { base });
        if (path !== null && !OBSOLETE.test(path))
            return { name: path, bytes: host.readBytes(path) };
    }
    return null;
}

class FontFace {
    style = 'normal';
    weight = 'normal';
    variationSettings = 'normal';
    status = 'unloaded';
    /** @type {string | undefined} The folder of its style sheet. */
    _base = undefined;
    /** @type {{ name: string, bytes: Uint8Array } | null} */
    _file = null;
    _isRegistered = false;

    /**
     * @param {string} family
     * @param {string | ArrayBuffer | ArrayBufferView} source
     * @param {import('./native.js').FaceDescriptors} [descriptors]
     */
    constructor(family, source, descriptors) {
        Object.assign(this, descriptors);
        this.family = unquote(String(family));
        this._sources = typeof source === 'string' ? source : '';
        if (typeof source === 'string') return;
        const bytes = ArrayBuffer.isView(source)
            ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
            : new Uint8Array(source);
        this._file = { name: this.family, bytes };
        this.status = 'loaded';
    }

    get loaded() {
        return this.load();
    }

    async load() {
        if (this._read()) return this;
        const message = `cannot load the font '${this.family}' from ${this._sources}`;
        throw new DOMException(message, 'NetworkError');
    }

    _read() {
        this._file ??= readSource(this._sources, this._base);
        this.status = this._file ? 'loaded' : 'error';
        return this._file;
    }

    /** As in a browser, text falls back on another font if this one is missing or damaged. */
    _register() {
        const file = this._isRegistered ? null : this._read();
        if (!file) return;
        this._isRegistered = true;
        try {
            native.addFontFace(file.bytes, file.name, this.family, this);
        } catch (error) {
            this.status = 'error';
            host.notice(/** @type {Error} */ (error).message);
        }
    }
}

/** @extends {Set<FontFace>} */
class FontFaceSet extends Set {
    status = 'loaded';

    /** @returns {Promise<FontFaceSet>} */
    get ready() {
        return Promise.resolve(this);
    }

    /** @param {FontFace} face */
    add(face) {
        face._register();
        return super.add(face);
    }

    check() {
        return true;
    }

    /** @param {string} font A CSS shorthand. */
    async load(font) {
        return [...this].filter(face => face.status === 'loaded' && font.includes(face.family));
    }
}

// Loads take no time, so no event is ever sent.
const { addEventListener, removeEventListener } = EventTarget.prototype;
const fonts = Object.assign(new FontFaceSet(), { addEventListener, removeEventListener });

module.exports = { FontFace, fonts };
