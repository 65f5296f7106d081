// p5.Image.
//
// Its pixels are in a native image, which is cheap to make and to use as a texture. They move to a
// 2D canvas once something draws on them.
'use strict';

const { commands } = require('../../bridge/queue.js');
const native = require('../../media/native.js');
const { blankImage } = require('../../media/pictures.js');
const { createHtmlElement } = require('../../page/document.js');
const { attachSurface } = require('../drawing/surface.js');
const { Animation } = require('./animation.js');
const shared = require('./pixels.js');
const { resample } = require('./resample.js');
const { announceReplacement } = require('./textures.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {import('../../page/canvas.js').HTMLCanvasElement} HTMLCanvasElement
 */

// One native call takes about as long as copying this many pixels.
const PIXELS_PER_CALL = 1000;

const rows = commands(['blend', 'copy', 'get']);
const members = commands(['filter', 'mask', 'pixelDensity'], 'an image');

/** @param {number} side Rounded down as the command get() rounds it. */
const toPixels = side => Math.max(Math.floor(side + 1e-3) || 0, 0);

class Image {
    /**
     * @param {number} width
     * @param {number} height
     * @param {Handle} [source] A native image of that size, which this takes over.
     * @param {number} [density]
     */
    constructor(width, height, source, density = 1) {
        this.width = width;
        this.height = height;
        /** @type {ArrayLike<number>} */
        this.pixels = [];
        /** @type {import('./pixels.js').PixelArray | undefined} */
        this.imageData = undefined;
        /** @type {Animation | null} */
        this.gifProperties = null;
        this._pixelDensity = density;
        this._pixelWidth = toPixels(width * density);
        this._pixelHeight = toPixels(height * density);
        /** @type {Handle} The image, or the canvas. */
        this._source = source ?? blankImage(this._pixelWidth, this._pixelHeight);
        /** @type {HTMLCanvasElement | null} */
        this._canvas = null;
        this._isCanvasShared = false; // so the sketch may draw on it at any time
        /** @type {import('./pixels.js').PixelArray | null} A copy, for many calls of get(). */
        this._snapshot = null;
        this._readCount = 0;
    }

    get _handle() {
        return this._source;
    }

    get _currentImage() {
        return this;
    }

    get canvas() {
        const canvas = this._moveToCanvas();
        if (!this._isCanvasShared) {
            // A p5.js canvas starts with other styles than a plain one, and is scaled.
            const context = /** @type {any} */ (canvas.getContext('2d'));
            Object.assign(context, { fillStyle: '#000', lineCap: 'butt', font: '10px sans-serif' });
            this._isCanvasShared = true;
            this._forgetSnapshot();
        }
        return canvas;
    }

    get drawingContext() {
        return this.canvas.getContext('2d');
    }

    loadPixels() {
        this.imageData = shared.readPixels(this._handle, this._pixelWidth, this._pixelHeight);
        this.pixels = this.imageData.data;
    }

    /** @param {number[]} rectangle */
    updatePixels(...rectangle) {
        if (!this.imageData) throw new Error('updatePixels() needs loadPixels() or set() first');
        shared.writePixels(this._handle, this.imageData, this._pixelDensity, rectangle);
        this._forgetSnapshot();
    }

    /** @type {(x?: number, y?: number, width?: number, height?: number) => number[] | Image} */
    get(x, y, width, height) {
        const density = this._pixelDensity;
        if (x === undefined) return crop(this._handle, density, 0, 0, this.width, this.height);
        if (width !== undefined) return crop(this._handle, density, x, y, width, height);
        return this._pixelAt(x * density, Number(y) * density);
    }

    /** @type {(x: number, y: number, color: unknown) => void} */
    set(x, y, color) {
        if (shared.isPicture(color)) {
            shared.placePicture(this._handle, this._pixelDensity, x, y, color);
            this._forgetSnapshot();
            return;
        }
        if (this.imageData?.width !== this._pixelWidth) this.loadPixels();
        if (this.imageData) shared.setPixel(this.imageData, this._pixelDensity, x, y, color);
    }

    /** @type {(width: number, height?: number) => void} A side of 0 keeps the proportions. */
    resize(width, height) {
        const ratio = this._pixelWidth / this._pixelHeight;
        if (!width && !height) [width, height] = [this._pixelWidth, this._pixelHeight];
        const across = toPixels(width || Number(height) * ratio);
        const down = toPixels(height || width / ratio);
        const density = across && down ? this._pixelDensity : 1;
        this._replace(source =>
            across && down ? resample(source, across, down, density) : blankImage(0, 0));
        this._setSize(across, down, density);
        if (this.pixels.length > 0) this.loadPixels();
    }

    /** @param {number} [density] The pixels stay, so the size in units changes. */
    pixelDensity(density) {
        if (density === undefined) return this._pixelDensity;
        const chosen = density > 0 ? density : 1;
        this._replace(source => {
            const image = this._canvas ? rows.get.call(source) : source;
            members.pixelDensity.call(image, chosen);
            return image;
        });
        this._setSize(this._pixelWidth / chosen, this._pixelHeight / chosen, chosen);
        return this;
    }

    /** @param {unknown[]} values */
    copy(...values) {
        this._moveToCanvas();
        rows.copy.sendAll(this._source, values);
    }

    /** @param {unknown[]} values */
    blend(...values) {
        this._moveToCanvas();
        rows.blend.sendAll(this._source, values);
    }

    /** @param {any} [mask] */
    mask(mask = this) {
        if (!mask?._handle) throw new TypeError('mask() needs an image or a graphics');
        const isSameSize = mask._pixelWidth === this._pixelWidth &&
            mask._pixelHeight === this._pixelHeight;
        const fitted =
            isSameSize ? mask : resample(mask._handle, this._pixelWidth, this._pixelHeight, 1);
        this._retouch(image => members.mask.call(image, fitted));
        for (const { image } of this.gifProperties?.frames ?? [])
            if (image !== this._source) members.mask.call(image, fitted);
    }

    /** @type {(kind: string, amount?: number | boolean) => void} A boolean is ignored. */
    filter(kind, amount) {
        const number = typeof amount === 'boolean' ? undefined : amount;
        this._retouch(image => members.filter.call(image, kind, number));
    }

    /** @type {(name?: string, extension?: string) => void} */
    save(name, extension) {
        require('./saving.js').saveImage(this, name, extension);
    }

    // Add-ons call the next two to have a texture uploaded again, which happens here by itself.

    setModified() {}

    isModified() {
        return true;
    }

    // The methods of an animated GIF. Another image ignores them.

    play() {
        if (this.gifProperties) this.gifProperties.playing = true;
    }

    pause() {
        if (this.gifProperties) this.gifProperties.playing = false;
    }

    reset() {
        this.setFrame(0);
        this.play();
    }

    numFrames() {
        return this.gifProperties?.numFrames;
    }

    getCurrentFrame() {
        const animation = this.gifProperties;
        return animation ? animation.displayIndex % animation.numFrames : undefined;
    }

    /** @param {number} index */
    setFrame(index) {
        this._showFrame(this.gifProperties?.seek(index));
    }

    /** @type {(milliseconds: number, index?: number) => void} */
    delay(milliseconds, index) {
        const frames = this.gifProperties?.frames ?? [];
        const one = frames[index ?? -1];
        for (const frame of one ? [one] : frames) frame.delay = milliseconds;
    }

    /** As in p5.js, a GIF moves on only when image() draws it. */
    _prepareToDraw() {
        if (this.gifProperties) this._showFrame(this.gifProperties.advance());
    }

    /** @param {import('../../media/native.js').Decoded} decoded */
    _load({ width, height, frames, plays }) {
        this._canvas = null;
        this._isCanvasShared = false;
        this.gifProperties = frames.length > 1 ? new Animation(frames, plays) : null;
        this._setSize(width, height, 1);
        this._showFrame(frames[0].image);
        return this;
    }

    /** @param {Handle | undefined} image */
    _showFrame(image) {
        if (!image) return;
        if (this._canvas) native.placePicture(this._source, image, 0, 0);
        else this._setSource(image);
        this._forgetSnapshot();
    }

    /** @param {Handle} source */
    _setSource(source) {
        if (source !== this._source) announceReplacement(this, this._source, source);
        this._source = source;
    }

    /** @type {(width: number, height: number, density: number) => void} */
    _setSize(width, height, density) {
        Object.assign(this, { width, height, _pixelDensity: density });
        this._pixelWidth = toPixels(width * density);
        this._pixelHeight = toPixels(height * density);
    }

    /** @type {(x: number, y: number) => number[]} The position is in pixels. */
    _pixelAt(x, y) {
        const width = this._pixelWidth, height = this._pixelHeight;
        if (!(x >= 0 && y >= 0 && x < width && y < height)) return [0, 0, 0, 0];
        if (!this._snapshot) {
            if (this._isCanvasShared || ++this._readCount * PIXELS_PER_CALL < width * height)
                return shared.readPixel(this._source, x, y);
            this._snapshot = shared.readPixels(this._source, width, height);
        }
        const { data } = this._snapshot, at = 4 * ((y | 0) * width + (x | 0));
        return [data[at], data[at + 1], data[at + 2], data[at + 3]];
    }

    _forgetSnapshot() {
        this._snapshot = null;
        this._readCount = 0;
    }

    /** Call it before drawing on `_source`. */
    _moveToCanvas() {
        this._forgetSnapshot();
        if (this._canvas) return this._canvas;
        const canvas = /** @type {HTMLCanvasElement} */ (createHtmlElement('canvas'));
        const density = this._pixelDensity, image = this._source;
        const size = { width: this._pixelWidth / density, height: this._pixelHeight / density };
        this._setSource(attachSurface(canvas, { ...size, density }, false));
        native.placePicture(this._source, image, 0, 0);
        return (this._canvas = canvas);
    }

    /** @param {(image: Handle) => void} change Needs a native image, and not a canvas. */
    _retouch(change) {
        const image = this._canvas ? rows.get.call(this._source) : this._source;
        change(image);
        this._showFrame(image);
    }

    /** @param {(source: Handle) => Handle} convert Gives the image that replaces each frame. */
    _replace(convert) {
        const old = this._source;
        this._setSource(convert(old));
        this._canvas = null;
        this._isCanvasShared = false;
        for (const frame of this.gifProperties?.frames ?? [])
            frame.image = frame.image === old ? this._source : convert(frame.image);
        this._forgetSnapshot();
    }
}

/**
 * What get() gives for a rectangle of any picture, in units.
 * @type {(picture: Handle, density: number, x: number, y?: number, width?: number,
 *     height?: number) => Image}
 */
function crop(picture, density, x, y, width = 0, height = 0) {
    const hasPixels = width * density >= 1 && height * density >= 1;
    if (!hasPixels) return new Image(width, height);
    const part = rows.get.call(picture, Number(x) || 0, Number(y) || 0, width, height);
    return new Image(width, height, part, density);
}

module.exports = { Image, crop };
