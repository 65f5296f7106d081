// The frames of a <video>: those of its file, or of the one that --camera names.
'use strict';

const { HTMLVideoElement } = require('../page/media.js');
const files = require('../runtime/files.js');
const host = require('../runtime/host.js');
const native = require('./native.js');
const { blankImage, decodeImage } = require('./pictures.js');

/**
 * @typedef {object} Footage
 * @property {number} width
 * @property {number} height
 * @property {number} duration In seconds.
 * @property {import('./native.js').Handle} image The frame that is shown.
 * @property {(seconds: number) => number} show Gives the index of the frame at that time.
 */

const STILL = /\.(png|jpe?g|webp|bmp|tga)$/i;
// Seconds. A video that has ended shows its last frame, where the decoder would start again.
const END_MARGIN = 1e-4;

/**
 * @param {string} path
 * @param {boolean} isEndless
 * @returns {Footage}
 */
function openFootage(path, isEndless) {
    const { width, height, duration, decoder } = native.openVideo(path);
    const image = blankImage(1, 1), lastTime = isEndless ? Infinity : duration - END_MARGIN;
    let shownTime = NaN, shownIndex = -1;
    /** @param {number} seconds */
    function show(seconds) {
        if (seconds !== shownTime)
            shownIndex = native.showVideo(image, decoder, Math.min(seconds, lastTime), shownIndex);
        shownTime = seconds;
        return shownIndex;
    }
    return { width, height, duration: isEndless ? Infinity : duration, image, show };
}

/** @returns {Footage} */
function openCamera() {
    const path = host.settings.camera;
    if (!path) throw new Error('the camera shows nothing; give --camera a picture or a video');
    if (!STILL.test(path)) return openFootage(path, true);
    const { width, height, _handle } = decodeImage(host.readBytes(path), path);
    return { width, height, duration: Infinity, image: _handle, show: () => 0 };
}

/** @param {string | null} url Null is the camera. */
const openMedia = url => (url === null ? openCamera() : openFootage(files.locate(url), false));

Object.defineProperty(HTMLVideoElement.prototype, '_handle', {
    get() {
        this._media?.show(this.currentTime);
        return this._media?.image;
    },
});

module.exports = { openMedia };
