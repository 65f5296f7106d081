// Saves canvases and images into the folder of --saves.
'use strict';

const native = require('../../media/native.js');
const { encodePicture } = require('../../media/pictures.js');
const host = require('../../runtime/host.js');
const { clearInterval, setInterval } = require('../../runtime/loop.js').globals;
const { beginWork } = require('../../runtime/unfinished.js');
const { checkFileExtension } = require('../data/savers.js');

/** @typedef {import('./image.js').Image} Image */

// p5.js's limits for saveFrames().
const MAX_SECONDS = 15, MAX_FPS = 22;

/** @param {string} extension */
const typeOf = extension => `image/${extension.toLowerCase().replace('jpg', 'jpeg')}`;

/**
 * Without --saves nothing is encoded, but the host still gives its notice.
 * @type {(name: string, encode: () => Uint8Array) => void}
 */
const save = (name, encode) => host.save(name, host.settings.keepsSaves ? encode() : '');

/**
 * Add-ons may set an encoder for an ending. It gives undefined for a picture that it cannot take.
 * @type {Map<string, (picture: any) => Uint8Array | undefined>}
 */
const encoders = new Map();

/** @type {(picture: any, name?: string, extension?: string) => void} */
function savePicture(picture, name, extension) {
    const usual = (picture.canvas ?? picture)._savedExtension ?? 'png';
    const [fileName, ending] =
        checkFileExtension(name, extension || checkFileExtension(name)[1] || usual);
    const encoder = encoders.get(ending.toLowerCase());
    save(fileName, () => encoder?.(picture) ?? encodePicture(picture, typeOf(ending)).bytes);
}

/**
 * The frames of a GIF all get the mean of their delays.
 * @type {(image: Image, name?: string, extension?: string) => void}
 */
function saveImage(image, name, extension) {
    const frames = image.gifProperties?.frames;
    if (!frames) {
        savePicture(image, name, extension);
        return;
    }
    const fps = (1000 * frames.length) / frames.reduce((sum, { delay }) => sum + delay, 0);
    const images = frames.map(frame => frame.image);
    save(checkFileExtension(name, 'gif')[0], () => native.encodeGif(images, fps));
}

/** @type {(this: P5, ...values: any[]) => void} The picture is optional. */
function saveCanvas(...values) {
    const picture = typeof values[0] === 'object' && values[0] ? values.shift() : this.canvas;
    savePicture(picture, values[0], values[1]);
}

/**
 * @this {P5}
 * @param {string} name
 * @param {string} [extension]
 * @param {number} [seconds]
 * @param {number} [fps]
 * @param {(frames: object[]) => void} [receive] Gets the frames, which then are not saved.
 */
function saveFrames(name, extension, seconds = 3, fps = 15, receive) {
    const ending = extension ?? this.canvas._savedExtension ?? 'png';
    const rate = Math.min(fps, MAX_FPS), count = Math.floor(Math.min(seconds, MAX_SECONDS) * rate);
    /** @type {object[]} */
    const frames = [];
    let index = 0;
    const isWanted = receive || host.settings.keepsSaves;
    const endWork =
        isWanted ? beginWork(() => `saveFrames() got only ${index} of its ${count} frames`) : null;
    const timer = setInterval(() => {
        const filename = `${name}${index++}`;
        if (receive) {
            const imageData = this.canvas.toDataURL(typeOf(ending));
            frames.push({ imageData, filename, ext: ending });
        } else {
            savePicture(this.canvas, filename, ending);
        }
        if (index < count) return;
        clearInterval(timer);
        endWork?.();
        receive?.(frames);
    }, 1000 / rate);
}

/**
 * Records the frames that follow, and keeps the sketch looping until it has them all.
 * @this {P5}
 * @param {string} name
 * @param {number} length
 * @param {{ delay?: number, units?: string }} [options]
 * @returns {Promise<void>}
 */
function saveGif(name, length, { delay = 0, units = 'seconds' } = {}) {
    const fps = host.settings.fps || this._targetFrameRate || 60;
    const perUnit = units === 'frames' ? 1 : fps, count = Math.ceil(length * perUnit);
    if (!(count >= 1)) throw new TypeError(`saveGif() needs a duration above 0, not ${length}`);
    const [fileName] = checkFileExtension(name, 'gif');
    if (!host.settings.keepsSaves) return Promise.resolve(host.save(fileName, ''));

    /** @type {import('../../media/native.js').Handle[]} */
    const frames = [];
    const wasLooping = this.isLooping(), hooks = this._registeredMethods;
    let framesToSkip = Math.floor(delay * perUnit);
    const endWork = beginWork(() =>
        `'${fileName}' is not saved: saveGif() got only ${frames.length} of its ${count} frames`);
    this.loop();
    return new Promise(resolve => {
        const record = () => {
            if (framesToSkip-- > 0 || frames.push(this.get()._handle) < count) return;
            hooks.post = hooks.post.filter((/** @type {unknown} */ hook) => hook !== record);
            endWork();
            if (!wasLooping) this.noLoop();
            resolve(host.save(fileName, native.encodeGif(frames, fps)));
        };
        hooks.post = [...(hooks.post ?? []), record];
    });
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, { saveCanvas, saveFrames, saveGif });
}

module.exports = { install, encoders, saveImage };
