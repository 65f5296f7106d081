// Installs p5.MediaElement with pixels: its video's frame, at the size that the element has.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { blankImage } = require('../../media/pictures.js');
const media = require('../dom/media.js');
const { Image } = require('./image.js');
const { resample } = require('./resample.js');

/**
 * @typedef {import('../../media/video.js').Footage} Footage
 * @typedef {{ image: Image, footage: Footage | null, index: number }} ShownFrame
 */

const rows = commands(['mirrorImage']);

/**
 * @param {Footage} footage
 * @param {number} width
 * @param {number} height
 * @param {boolean} isMirrored
 */
function fitFrame(footage, width, height, isMirrored) {
    if (footage.width === width && footage.height === height && !isMirrored) return footage.image;
    const fitted = resample(footage.image, width, height, 1);
    if (isMirrored) rows.mirrorImage.call(null, fitted);
    return fitted;
}

/**
 * The sketch's changes to the image last until the video shows another frame.
 * @param {any} element
 * @returns {Image}
 */
function frameOf(element) {
    /** @type {ShownFrame} */
    const shown = (element._shownFrame ??= { image: new Image(1, 1), footage: null, index: -1 });
    /** @type {Footage | null} */
    const footage = element.elt._media;
    const { image } = shown, index = footage?.show(element.elt.currentTime) ?? -1;
    const width = Math.max(element.width | 0, 1), height = Math.max(element.height | 0, 1);
    const isSameFrame = shown.footage === footage && shown.index === index;
    if (isSameFrame && image.width === width && image.height === height) return image;

    const source =
        footage ? fitFrame(footage, width, height, element.flipped) : blankImage(width, height);
    Object.assign(shown, { footage, index });
    return image._load({ width, height, frames: [{ image: source, delay: 0 }], plays: 1 });
}

/** @type {Record<string, (this: any, ...values: any[]) => unknown>} */
const methods = {
    loadPixels() {
        const image = frameOf(this);
        image.loadPixels();
        this.pixels = image.pixels;
    },
    set(x, y, color) {
        const image = frameOf(this);
        image.set(x, y, color);
        this.pixels = image.pixels;
    },
    updatePixels(...rectangle) {
        if (frameOf(this).imageData) frameOf(this).updatePixels(...rectangle);
    },
    get(x, y, width, height) {
        return frameOf(this).get(x, y, width, height);
    },
    copy(...values) {
        frameOf(this).copy(...values);
    },
    mask(mask) {
        frameOf(this).mask(mask);
    },
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    media.install(p5, fn);
    const { prototype } = media.MediaElement;
    Object.assign(prototype, methods, { pixels: [], _pixelDensity: 1 });
    const names = /** @type {const} */ (['_currentImage', '_handle', 'canvas', 'drawingContext']);
    for (const name of names) {
        Object.defineProperty(prototype, name, {
            configurable: true,
            get() {
                return frameOf(this)[name];
            },
        });
    }
}

module.exports = { install };
