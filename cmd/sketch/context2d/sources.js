// What drawImage() and createPattern() take: canvases, pictures, videos and bitmaps.
'use strict';

const { attachSurface } = require('../p5/drawing/surface.js');
const { HTMLCanvasElement, OffscreenCanvas } = require('../page/canvas.js');
const { DOMException } = require('../page/exception.js');
const { contextRows } = require('./idl.js');

/**
 * @typedef {import('../p5/drawing/surface.js').Canvas} Canvas
 * @typedef {import('../bridge/native.js').Handle} Handle
 */

const rows = contextRows(['reset']);

/**
 * The handle of a canvas's pixels, which it gets when they are first needed.
 * @param {Canvas} canvas
 * @returns {Handle}
 */
function surfaceOf(canvas) {
    if (canvas._handle) return canvas._handle;
    const { width, height } = canvas;
    const handle = attachSurface(canvas, { width, height, density: 1 }, false);
    rows.reset.send(handle, 0);
    return handle;
}

/** @type {(method: string, what: string) => Error} */
const unusable = (method, what) => new DOMException(`${method}() got ${what}`, 'InvalidStateError');

/**
 * The handle of an image source, or nothing while it is loading.
 * @type {(method: string, source: any) => Handle | undefined}
 */
function sourceHandle(method, source) {
    if (source instanceof HTMLCanvasElement || source instanceof OffscreenCanvas) {
        if (source.width && source.height) return surfaceOf(source);
        throw unusable(method, 'a canvas with a width or height of 0');
    }
    const handle = source?._handle;
    if (handle) return handle;
    if (source?._isClosed) throw unusable(method, 'an ImageBitmap that is closed');
    if (source?.localName === 'img' && source.complete && source.getAttribute('src'))
        throw unusable(method, `an image that failed to load, '${source.getAttribute('src')}'`);
    if (source?.localName === 'img' || source?.localName === 'video') return undefined;
    throw new TypeError(`${method}() needs a canvas, an image, a video or an ImageBitmap`);
}

module.exports = { sourceHandle, surfaceOf };
