// <canvas> and OffscreenCanvas. Their pixels and contexts belong to the backend.
'use strict';

const { backend } = require('./backend.js');
const { EventTarget } = require('./events.js');
const { HTMLElement } = require('./html_element.js');

/** @typedef {HTMLCanvasElement | OffscreenCanvas} Canvas */

const DEFAULT_SIZE = { width: 300, height: 150 };

/**
 * A canvas has one context, and gives null when asked for another type.
 * @type {(canvas: Canvas, type: string, attributes: unknown) => object | null}
 */
function contextOf(canvas, type, attributes) {
    const standardType = type === 'experimental-webgl' ? 'webgl' : type;
    if (!canvas._context) {
        canvas._context = backend.createContext(canvas, standardType, attributes);
        canvas._contextType = standardType;
    }
    return canvas._contextType === standardType ? canvas._context : null;
}

/** @type {(canvas: Canvas, type?: string, quality?: number) => import('./blob.js').Blob} */
function encode(canvas, type, quality) {
    const file = backend.encodeCanvas(canvas, type, quality);
    return new (require('./blob.js').Blob)([file.bytes], { type: file.type });
}

class HTMLCanvasElement extends HTMLElement {
    /** @type {object | null} */
    _context = null;
    _contextType = '';
    _width = DEFAULT_SIZE.width;
    _height = DEFAULT_SIZE.height;

    get width() {
        return this._width;
    }

    set width(width) {
        this.setAttribute('width', width | 0);
    }

    get height() {
        return this._height;
    }

    set height(height) {
        this.setAttribute('height', height | 0);
    }

    /** @type {(type: string, attributes?: unknown) => object | null} */
    getContext(type, attributes) {
        return contextOf(this, type, attributes);
    }

    /** @type {(type?: string, quality?: number) => string} */
    toDataURL(type, quality) {
        return encode(this, type, quality)._toDataUrl();
    }

    /** @type {(receive: (blob: unknown) => void, type?: string, quality?: number) => void} */
    toBlob(receive, type, quality) {
        Promise.resolve(encode(this, type, quality)).then(receive);
    }

    /** @param {string} name */
    _attributeChanged(name) {
        if (name !== 'width' && name !== 'height') return;
        this._width = this._sizeAttribute('width', DEFAULT_SIZE.width);
        this._height = this._sizeAttribute('height', DEFAULT_SIZE.height);
        backend.resetCanvas(this);
    }

    /** @param {'width' | 'height'} axis */
    _ownSize(axis) {
        return this[axis];
    }
}

class OffscreenCanvas extends EventTarget {
    /** @type {object | null} */
    _context = null;
    _contextType = '';

    /**
     * @param {number} width
     * @param {number} height
     */
    constructor(width, height) {
        super();
        this._width = Math.max(width | 0, 0);
        this._height = Math.max(height | 0, 0);
    }

    get width() {
        return this._width;
    }

    set width(width) {
        this._width = Math.max(width | 0, 0);
        backend.resetCanvas(this);
    }

    get height() {
        return this._height;
    }

    set height(height) {
        this._height = Math.max(height | 0, 0);
        backend.resetCanvas(this);
    }

    /** @type {(type: string, attributes?: unknown) => object | null} */
    getContext(type, attributes) {
        return contextOf(this, type, attributes);
    }

    transferToImageBitmap() {
        return backend.takeBitmap(this);
    }

    /** @param {{ type?: string, quality?: number }} [options] */
    async convertToBlob(options) {
        return encode(this, options?.type, options?.quality);
    }
}

module.exports = { HTMLCanvasElement, OffscreenCanvas };
