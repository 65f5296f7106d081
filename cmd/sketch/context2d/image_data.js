// ImageData, and its way to and from a canvas.
'use strict';

const { DOMException } = require('../page/exception.js');
const { exposeInterface, indexSizeError, native, requireArguments } = require('./idl.js');

/** @typedef {import('../bridge/native.js').Handle} Handle */

const MAX_BYTES = 2 ** 31 - 1;

class ImageData {
    /**
     * Takes a width and a height, or the pixels, a width and perhaps a height.
     * @param {any[]} values
     */
    constructor(...values) {
        requireArguments('ImageData', values.length, 2);
        const given = values[0] instanceof Uint8ClampedArray ? values.shift() : undefined;
        if (given && (given.length === 0 || given.length % 4 !== 0)) {
            const message = `an ImageData needs whole pixels, not ${given.length} bytes`;
            throw new DOMException(message, 'InvalidStateError');
        }
        const width = values[0] >>> 0;
        const height = (values[1] ?? (given?.length ?? 0) / 4 / width) >>> 0;
        const bytes = 4 * width * height;
        if (bytes === 0 || (given && given.length !== bytes)) {
            const pixels = given ? ` with ${given.length / 4} pixels` : '';
            throw indexSizeError(`an ImageData${pixels} cannot be ${width}x${height}`);
        }
        if (bytes > MAX_BYTES) throw new RangeError(`${width}x${height} pixels are too many`);
        /** @type {Uint8ClampedArray} */
        this.data = given ?? new Uint8ClampedArray(bytes);
        this.width = width;
        this.height = height;
        // Assigning to these does nothing in a browser.
        for (const name of ['data', 'width', 'height'])
            Object.defineProperty(this, name, { writable: false });
    }

    get colorSpace() {
        return 'srgb';
    }
}

exposeInterface(ImageData);

/**
 * @param {Handle} canvas
 * @param {number[]} rect Whole pixels. Its width and height may be negative.
 */
function readPixels(canvas, [x, y, width, height]) {
    const image = new ImageData(Math.abs(width), Math.abs(height));
    const left = Math.min(x, x + width), top = Math.min(y, y + height);
    native.readPixels(canvas, image.data, left, top, image.width, image.height, 4 * image.width);
    return image;
}

/**
 * @param {Handle} canvas
 * @param {ImageData} image
 * @param {number[]} place Where the image's corner goes, and then perhaps which part is written.
 */
function writePixels(canvas, image, place) {
    const [toX, toY, x = 0, y = 0, width = image.width, height = image.height] = place;
    const left = Math.max(Math.min(x, x + width), 0), top = Math.max(Math.min(y, y + height), 0);
    const right = Math.min(Math.max(x, x + width), image.width);
    const bottom = Math.min(Math.max(y, y + height), image.height);
    if (right <= left || bottom <= top) return;
    const stride = 4 * image.width, bytes = image.data.subarray(top * stride + 4 * left);
    native.writePixels(canvas, bytes, toX + left, toY + top, right - left, bottom - top, stride);
}

module.exports = { ImageData, readPixels, writePixels };
