// The pixel methods that canvases, images and videos share.
'use strict';

const native = require('../../media/native.js');
const { Color } = require('../color/color.js');
const { resample } = require('./resample.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {{ data: Uint8Array | Uint8ClampedArray, width: number, height: number }} PixelArray
 */

/**
 * A new array each time, since a sketch may keep the last one to compare with.
 * @param {Handle} picture
 * @param {number} width In pixels.
 * @param {number} height
 * @param {Uint8ArrayConstructor | Uint8ClampedArrayConstructor} [Type]
 * @returns {PixelArray}
 */
function readPixels(picture, width, height, Type = Uint8ClampedArray) {
    const data = new Type(4 * width * height);
    if (data.length > 0) native.readPixels(picture, data);
    return { data, width, height };
}

/**
 * @param {Handle} picture
 * @param {PixelArray} pixels
 * @param {number} density
 * @param {number[]} rectangle In units. Without it, all are written.
 */
function writePixels(picture, { data, width, height }, density, rectangle) {
    if (data.length === 0) return;
    const [x, y, across, down] =
        rectangle.length < 4 ? [0, 0, width, height] : rectangle.map(value => value * density);
    const left = Math.min(x, x + across), top = Math.min(y, y + down);
    native.writePixels(picture, data, width, height, left, top, Math.abs(across), Math.abs(down));
}

/** @type {(picture: Handle, x: number, y: number) => number[]} The position is in pixels. */
function readPixel(picture, x, y) {
    const packed = x >= 0 && y >= 0 ? native.readPixel(picture, x, y) : 0;
    return [packed & 255, (packed >>> 8) & 255, (packed >>> 16) & 255, packed >>> 24];
}

/**
 * Sets the pixels of one unit in the array. As in p5.js, a position past the end of a row falls
 * in the next, and what is no colour sets them transparent.
 * @type {(pixels: PixelArray, density: number, x: number, y: number, color: unknown) => void}
 */
function setPixel({ data, width }, density, x, y, color) {
    let red = 0, green = 0, blue = 0, alpha = 0;
    if (typeof color === 'number') {
        red = green = blue = color;
        alpha = 255;
    } else if (color instanceof Color) {
        const channels = color._array;
        red = Math.round(255 * channels[0]);
        green = Math.round(255 * channels[1]);
        blue = Math.round(255 * channels[2]);
        alpha = Math.round(255 * channels[3]);
    } else if (Array.isArray(color)) {
        if (color.length < 4) throw new Error('set() needs an array of red, green, blue and alpha');
        red = color[0];
        green = color[1];
        blue = color[2];
        alpha = color[3];
    }
    const left = Math.floor(Math.floor(x) * density), top = Math.floor(Math.floor(y) * density);
    for (let row = 0; row < density; row++) {
        for (let column = 0; column < density; column++) {
            const at = 4 * ((top + row) * width + left + column);
            data[at] = red;
            data[at + 1] = green;
            data[at + 2] = blue;
            data[at + 3] = alpha;
        }
    }
}

/**
 * set() with an image or a graphics, which replaces the pixels under it at once.
 * @type {(picture: Handle, density: number, x: number, y: number, source: any) => void}
 */
function placePicture(picture, density, x, y, source) {
    const { width, height, _handle, _pixelDensity } = source;
    if (!(width * density >= 1 && height * density >= 1)) return;
    const fitted = _pixelDensity === density ? _handle : resample(_handle, width, height, density);
    native.placePicture(picture, fitted, Math.floor(x) * density, Math.floor(y) * density);
}

/** @param {any} value */
const isPicture = value => typeof value === 'object' && value?._pixelDensity !== undefined;

module.exports = { isPicture, placePicture, readPixel, readPixels, setPixel, writePixels };
