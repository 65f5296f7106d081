// Version 2's createCanvas(), which starts afresh, and its names for renderers.
'use strict';

const { settings } = require('../../runtime/host.js');
const { initColorMode } = require('../color/mode.js');

/** @type {(owner: P5, mode: unknown) => void} */
function refuseWebgpu(owner, mode) {
    if (mode === owner.WEBGPU) throw new Error('p5render does not have WebGPU');
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    const { createCanvas, createGraphics, _applyAttributes } = fn;
    // The names that P2DP3 and RGBP3 had in earlier releases.
    Object.assign(fn, { P2DHDR: fn.P2DP3, RGBHDR: fn.RGBP3 });

    // The style, the colour mode and the density all go back to their defaults.
    /** @type {(this: P5, ...values: any[]) => unknown} */
    fn.createCanvas = function (...values) {
        refuseWebgpu(this, values[2]);
        const old = this._renderer?.canvas;
        if (!values.includes(old)) old?.remove();
        this._renderer = undefined;
        this._setProperty('_pixelDensity', this._isPicture ? settings.scale : 1);
        initColorMode(/** @type {object} */ (this));
        return createCanvas.apply(this, values);
    };
    /** @type {(this: P5, ...values: unknown[]) => unknown} */
    fn.createGraphics = function (...values) {
        refuseWebgpu(this, values[2]);
        return createGraphics.apply(this, values);
    };
    // Every new renderer passes through here.
    fn._applyAttributes = function () {
        _applyAttributes.call(this);
        this._setProperty('rendererType', this._renderer?.isP3D ? this.WEBGL : this.P2D);
    };
}

module.exports = { install };
