// The pixels of an instance's canvas, or of a graphics.
'use strict';

const { settings } = require('../../runtime/host.js');
const { warnOnce } = require('../warn.js');
const { crop } = require('./image.js');
const shared = require('./pixels.js');

/** @type {(owner: P5, name: string) => import('../drawing/renderer.js').Renderer} */
function rendererOf(owner, name) {
    if (owner._renderer) return owner._renderer;
    throw new Error(`${name}() needs a canvas; call it in setup() or later`);
}

/** @param {P5} owner */
function load(owner) {
    const { _handle, canvas, isP3D } = rendererOf(owner, 'loadPixels');
    const [width, height] = [canvas.width, canvas.height].map(side => Math.max(side, 1));
    const pixels = shared.readPixels(_handle, width, height, isP3D ? Uint8Array : undefined);
    owner._setProperty('imageData', pixels);
    owner._setProperty('pixels', pixels.data);
}

/** @this {P5} */
function loadPixels() {
    if (settings.scale !== 1) {
        warnOnce('--scale multiplies the pixel density, so a sketch that reads or writes ' +
            '`pixels` must allow for pixelDensity()');
    }
    load(this);
}

/** @type {(this: P5, ...rectangle: number[]) => void} */
function updatePixels(...rectangle) {
    const { _handle } = rendererOf(this, 'updatePixels');
    if (this.imageData) shared.writePixels(_handle, this.imageData, this._pixelDensity, rectangle);
}

/** @type {(this: P5, x?: number, y?: number, width?: number, height?: number) => unknown} */
function get(x, y, width, height) {
    const { _handle } = rendererOf(this, 'get'), density = this._pixelDensity;
    if (x === undefined) return crop(_handle, density, 0, 0, this.width, this.height);
    if (width !== undefined) return crop(_handle, density, x, y, width, height);
    return shared.readPixel(_handle, x * density, Number(y) * density);
}

/** @type {(this: P5, x: number, y: number, color: unknown) => void} */
function set(x, y, color) {
    const { _handle, canvas } = rendererOf(this, 'set');
    if (shared.isPicture(color)) {
        shared.placePicture(_handle, this._pixelDensity, x, y, color);
        return;
    }
    if (this.imageData?.width !== canvas._width || this.imageData.height !== canvas._height)
        load(this);
    shared.setPixel(this.imageData, this._pixelDensity, x, y, color);
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, { get, loadPixels, set, updatePixels });
}

module.exports = { install };
