// p5.Renderer, which createCanvas() returns. The style itself is in the native canvas.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { Element } = require('../dom/element.js');
const { attachSurface, resizeSurface } = require('./surface.js');

/**
 * What push() saves on this side.
 * @typedef {{ colorMode: string, colorMaxes: unknown, font: unknown }} SavedState
 */

const rows = commands(['describeStyle', 'replaceTexture', 'setStyleFlags']);

class Renderer extends Element {
    /**
     * @param {import('../../page/canvas.js').HTMLCanvasElement} canvas
     * @param {P5} owner An instance or a graphics.
     * @param {import('./surface.js').Size} size
     * @param {boolean} isP3D
     */
    constructor(canvas, owner, size, isP3D) {
        super(canvas, owner);
        this.canvas = canvas;
        this.isP3D = isP3D;
        this._handle = attachSurface(canvas, size, isP3D);
        /** @type {SavedState[]} Its items are reused, so only the first `_depth` count. */
        this._saved = [];
        this._depth = 0;
        /** @type {unknown} As textFont() was given it. */
        this._textFont = 'sans-serif';
        this._noteSize(size);
    }

    get drawingContext() {
        return this.canvas.getContext(this.isP3D ? 'webgl2' : '2d');
    }

    // Add-ons read and set the next two.

    get _doFill() {
        return rows.describeStyle.call(this._handle).hasFill;
    }

    set _doFill(isOn) {
        rows.setStyleFlags.call(this._handle, Boolean(isOn), this._doStroke);
    }

    /** @type {boolean} */
    get _doStroke() {
        return rows.describeStyle.call(this._handle).hasStroke;
    }

    set _doStroke(isOn) {
        rows.setStyleFlags.call(this._handle, this._doFill, Boolean(isOn));
    }

    /** @type {(width: number, height: number) => void} */
    resize(width, height) {
        const size = { width, height, density: this._pInst?._pixelDensity };
        resizeSurface(this.canvas, size);
        this._noteSize(size);
    }

    /** @param {import('./surface.js').Size} size */
    _noteSize({ width, height }) {
        this.width = width;
        this.height = height;
        Object.assign(this.canvas.style, { width: `${width}px`, height: `${height}px` });
    }
}

for (const name of ['rectMode', 'ellipseMode', 'imageMode', 'fillSet', 'strokeSet']) {
    Object.defineProperty(Renderer.prototype, `_${name}`, {
        /** @this {Renderer} */
        get() {
            return rows.describeStyle.call(this._handle)[name];
        },
    });
}

class Renderer2D extends Renderer {}

class RendererGL extends Renderer {
    get GL() {
        return this.drawingContext;
    }

    /** @type {import('../image/textures.js').User['_replacePicture']} */
    _replacePicture(old, next) {
        rows.replaceTexture.sendAll(this._handle, [old, next]);
    }
}

module.exports = { Renderer, Renderer2D, RendererGL };
