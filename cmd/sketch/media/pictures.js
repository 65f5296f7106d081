// Decodes the files of <img> elements, and encodes canvases.
'use strict';

const { commands } = require('../bridge/queue.js');
const { HTMLImageElement } = require('../page/image.js');
const native = require('./native.js');

/** @typedef {import('./native.js').Handle} Handle */

const rows = commands(['createImage']);

/** @param {string} url A data: URL is too long to quote. */
const nameOfUrl = url => (url.startsWith('data:') ? `${url.slice(0, 40)}...` : url);

/**
 * A transparent image. It has a pixel even if the size has none.
 * @type {(width: number, height: number) => Handle}
 */
function blankImage(width, height) {
    const isEmpty = !(width >= 1 && height >= 1);
    return rows.createImage.call(null, isEmpty ? 1 : width, isEmpty ? 1 : height);
}

/** @type {(file: Uint8Array, url: string) => { width: number, height: number, _handle: Handle }} */
function decodeImage(file, url) {
    const { width, height, frames } = native.decodeImage(file, nameOfUrl(url));
    return { width, height, _handle: frames[0].image };
}

/**
 * @param {{ width: number, height: number, _handle?: Handle }} picture
 * @param {unknown} [type]
 * @param {unknown} [quality]
 */
function encodePicture(picture, type, quality) {
    const format = /^image\/(jpeg|webp)$/.exec(String(type).toLowerCase())?.[1] ?? 'png';
    const handle = picture._handle ?? blankImage(picture.width, picture.height);
    const bytes = native.encodeImage(handle, format, typeof quality === 'number' ? quality : NaN);
    return { type: `image/${format}`, bytes };
}

Object.defineProperty(HTMLImageElement.prototype, '_handle', {
    get() {
        return this._picture?._handle;
    },
});

module.exports = { blankImage, decodeImage, encodePicture, nameOfUrl };
