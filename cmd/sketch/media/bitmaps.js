// createImageBitmap().
'use strict';

const { commands } = require('../bridge/queue.js');
const { Blob } = require('../page/blob.js');
const native = require('./native.js');
const { blankImage, decodeImage } = require('./pictures.js');

const rows = commands(['get']);
const members = commands(['height', 'pixelDensity', 'width'], 'an image');

class ImageBitmap {
    /** @param {import('./native.js').Handle} image */
    constructor(image) {
        /** @type {import('./native.js').Handle | undefined} */
        this._handle = image;
        /** @type {number} */
        this.width = members.width.call(image);
        /** @type {number} */
        this.height = members.height.call(image);
    }

    close() {
        this._handle = undefined;
        this.width = this.height = 0;
    }
}

/** @param {any} source A blob, an ImageData, or anything that can be drawn. */
function copyOf(source) {
    if (source instanceof Blob) return decodeImage(source._bytes, 'the blob')._handle;
    if (source?._handle) return rows.get.call(source._handle);
    if (!source?.data && !source?.getContext)
        throw new TypeError('createImageBitmap() needs a loaded picture, a blob or an ImageData');
    const { data, width, height } = source, image = blankImage(width, height);
    if (data) native.writePixels(image, data, width, height, 0, 0, width, height);
    return image;
}

/** @type {(source: unknown, ...rectangle: unknown[]) => Promise<ImageBitmap>} */
async function createImageBitmap(source, ...rectangle) {
    const image = copyOf(source);
    members.pixelDensity.call(image, 1);
    return new ImageBitmap(
        rectangle.length >= 4 ? rows.get.call(image, ...rectangle.slice(0, 4)) : image);
}

module.exports = { ImageBitmap, createImageBitmap };
