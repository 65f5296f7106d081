// ImageBitmap, which keeps its pixels in a canvas that nothing else can reach.
'use strict';

const { backend } = require('../page/backend.js');
const { Blob } = require('../page/blob.js');
const { OffscreenCanvas } = require('../page/canvas.js');
const { DOMException } = require('../page/exception.js');
const { contextRows, exposeInterface, toIntegers } = require('./idl.js');
const { ImageData } = require('./image_data.js');
const { sourceHandle, surfaceOf } = require('./sources.js');

/**
 * @typedef {{ resizeWidth?: number, resizeHeight?: number, resizeQuality?: string,
 *     imageOrientation?: string }} Options
 */

const rows = contextRows(['imageSize']);

class ImageBitmap {
    /** @type {OffscreenCanvas | null} */
    #canvas;

    /** @param {OffscreenCanvas} canvas */
    constructor(canvas) {
        this.#canvas = canvas;
    }

    get _handle() {
        return this.#canvas ? surfaceOf(this.#canvas) : undefined;
    }

    get _isClosed() {
        return !this.#canvas;
    }

    get width() {
        return this.#canvas?.width ?? 0;
    }

    get height() {
        return this.#canvas?.height ?? 0;
    }

    close() {
        this.#canvas = null;
    }
}

exposeInterface(ImageBitmap);

/** @type {(width: number, height: number) => any} */
const newContext = (width, height) => new OffscreenCanvas(width, height).getContext('2d');

/** @param {string} what */
const unusable = what => new DOMException(`createImageBitmap() got ${what}`, 'InvalidStateError');

/** @type {(source: any, rect: number[] | undefined, options?: Options | null) => ImageBitmap} */
function copyToBitmap(source, rect, options) {
    const handle = sourceHandle('createImageBitmap', source);
    if (!handle) throw unusable('an image that has not loaded');
    const from = rect ?? [0, 0, ...rows.imageSize.call(null, handle)];
    const [fromWidth, fromHeight] = from.slice(2).map(Math.abs);
    if (!fromWidth || !fromHeight) throw new RangeError('createImageBitmap() got an empty area');

    // One side that is given keeps the proportions.
    const { resizeWidth, resizeHeight, resizeQuality, imageOrientation } = options ?? {};
    const width = resizeWidth ?? Math.ceil((fromWidth * (resizeHeight ?? fromHeight)) / fromHeight);
    const height = resizeHeight ?? Math.ceil((fromHeight * width) / fromWidth);
    if (!(width >= 1 && height >= 1)) throw unusable(`the size ${width}x${height}`);

    const context = newContext(width, height), { canvas } = context;
    context.imageSmoothingEnabled = resizeQuality !== 'pixelated';
    context.imageSmoothingQuality = resizeQuality;
    if (imageOrientation === 'flipY') context.setTransform(1, 0, 0, -1, 0, canvas.height);
    context.drawImage({ _handle: handle }, ...from, 0, 0, canvas.width, canvas.height);
    return new ImageBitmap(canvas);
}

/** @param {Blob} blob */
async function decode(blob) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    try {
        return backend.decodeImage(bytes, 'a Blob');
    } catch {
        throw unusable('a Blob that is not a picture');
    }
}

/** @type {(source: unknown, ...rest: any[]) => Promise<ImageBitmap>} */
async function createImageBitmap(source, ...rest) {
    const rect = rest.length >= 4 ? toIntegers('createImageBitmap', rest.splice(0, 4)) : undefined;
    if (source instanceof Blob) return copyToBitmap(await decode(source), rect, rest[0]);
    if (!(source instanceof ImageData)) return copyToBitmap(source, rect, rest[0]);
    const context = newContext(source.width, source.height);
    context.putImageData(source, 0, 0);
    return copyToBitmap(context.canvas, rect, rest[0]);
}

/**
 * Moves a canvas's picture into a bitmap. The context keeps its state.
 * @param {OffscreenCanvas} canvas
 */
function takeBitmap(canvas) {
    const context = /** @type {any} */ (canvas._context);
    if (!context) throw new DOMException('the canvas has no context', 'InvalidStateError');
    const bitmap = copyToBitmap(canvas, undefined);
    context.putImageData(new ImageData(canvas.width, canvas.height), 0, 0);
    return bitmap;
}

module.exports = { ImageBitmap, createImageBitmap, takeBitmap };
