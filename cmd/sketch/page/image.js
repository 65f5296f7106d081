// <img>, which loads its file as soon as it has a source.
'use strict';

const { fetch } = require('../runtime/fetch.js');
const { notice } = require('../runtime/host.js');
const { backend } = require('./backend.js');
const { Event } = require('./events.js');
const { DOMException } = require('./exception.js');
const { HTMLElement } = require('./html_element.js');

/** @param {string} url */
async function loadPicture(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(response.statusText);
    return backend.decodeImage(new Uint8Array(await response.arrayBuffer()), url);
}

class HTMLImageElement extends HTMLElement {
    /** @type {import('./backend.js').Picture | null} */
    _picture = null;
    /** @type {Promise<unknown> | null} */
    _loading = null;

    get complete() {
        return this._loading === null;
    }

    get naturalWidth() {
        return this._picture?.width ?? 0;
    }

    get naturalHeight() {
        return this._picture?.height ?? 0;
    }

    get width() {
        return this._ownSize('width');
    }

    set width(width) {
        this.setAttribute('width', width | 0);
    }

    get height() {
        return this._ownSize('height');
    }

    set height(height) {
        this.setAttribute('height', height | 0);
    }

    async decode() {
        await this._loading;
        if (!this._picture) {
            const message = `cannot load '${this.getAttribute('src')}'`;
            throw new DOMException(message, 'EncodingError');
        }
    }

    /** @param {string} name */
    _attributeChanged(name) {
        if (name !== 'src') return;
        const url = this.getAttribute('src');
        this._picture = this._loading = null;
        if (!url) return;
        const loading = loadPicture(url).catch(error => this._warn(url, error)).then(picture => {
            if (this._loading !== loading) return;
            this._picture = picture;
            this._loading = null;
            this.dispatchEvent(new Event(picture ? 'load' : 'error'));
        });
        this._loading = loading;
    }

    /**
     * A failure is no error, and is not even mentioned for an image of the page's own markup,
     * since pages hold many that the sketch never draws.
     * @type {(url: string, error: Error) => null}
     */
    _warn(url, error) {
        if (this._line === 0 && !Reflect.get(this, 'onerror'))
            notice(`cannot load '${url.slice(0, 200)}': ${error.message}`);
        return null;
    }

    /** @param {'width' | 'height'} axis */
    _ownSize(axis) {
        return this._sizeAttribute(axis, this._picture?.[axis] ?? 0);
    }
}

module.exports = { HTMLImageElement };
