// p5.Framebuffer.
'use strict';

const { Command, commands } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');

/** @typedef {import('../../bridge/native.js').Handle} Handle */

const create = new Command('createFramebuffer');
const rows = commands(
    [
        'autoSized', 'begin', 'color', 'createCamera', 'depth', 'end', 'height', 'pixelDensity',
        'remove', 'resize', 'width',
    ],
    'a framebuffer',
);

const pixelMethods = () => require('../image/framebuffer_pixels.js');

/** A framebuffer's colour or depth, which can be used as an image. */
class FramebufferTexture {
    /**
     * @param {Framebuffer} framebuffer
     * @param {'color' | 'depth'} property
     */
    constructor(framebuffer, property) {
        this.framebuffer = framebuffer;
        this.property = property;
        /** @type {Handle} */
        this._handle = rows[property].call(framebuffer._handle);
    }

    get width() {
        return this.framebuffer.width * this.framebuffer.density;
    }

    get height() {
        return this.framebuffer.height * this.framebuffer.density;
    }
}

class Framebuffer {
    /**
     * @param {P5} target An instance or a graphics.
     * @param {{ format?: string, channels?: string }} [settings]
     */
    constructor(target, settings = {}) {
        this.target = target;
        this.format = settings.format ?? target.UNSIGNED_BYTE;
        this.channels = settings.channels ?? target.RGBA;
        /** @type {Handle} */
        this._handle = create.call(canvasFor(target, create), settings);
        this.color = new FramebufferTexture(this, 'color');
        this.depth = new FramebufferTexture(this, 'depth');
        /** @type {ArrayLike<number>} */
        this.pixels = [];
    }

    // The size is asked for each time, as it may follow the canvas's.

    /** @returns {number} */
    get width() {
        return rows.width.call(this._handle);
    }

    /** @returns {number} */
    get height() {
        return rows.height.call(this._handle);
    }

    /** @returns {number} */
    get density() {
        return this.pixelDensity();
    }

    begin() {
        rows.begin.call(this._handle);
        this.target._saveState();
    }

    end() {
        rows.end.call(this._handle);
        this.target._restoreState();
    }

    /** @param {() => void} drawShapes */
    draw(drawShapes) {
        this.begin();
        try {
            drawShapes();
        } finally {
            this.end();
        }
    }

    /** @type {(width: number, height: number) => void} */
    resize(width, height) {
        rows.resize.call(this._handle, width, height);
    }

    /** @param {number} [density] */
    pixelDensity(density) {
        return rows.pixelDensity.call(this._handle, density);
    }

    /** @param {boolean} [isOn] */
    autoSized(isOn) {
        return rows.autoSized.call(this._handle, isOn);
    }

    loadPixels() {
        pixelMethods().loadPixels(this);
    }

    updatePixels() {
        pixelMethods().updatePixels(this);
    }

    /** @type {(x?: number, y?: number, width?: number, height?: number) => unknown} */
    get(x, y, width, height) {
        return pixelMethods().get(this, x, y, width, height);
    }

    createCamera() {
        const { Camera } = require('./camera.js');
        return new Camera(this.target._renderer, rows.createCamera.call(this._handle));
    }

    remove() {
        rows.remove.call(this._handle);
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(p5, { Framebuffer, FramebufferTexture });
    /** @type {(this: P5, settings?: object) => Framebuffer} */
    fn.createFramebuffer = function (settings) {
        return new Framebuffer(this, settings);
    };
}

module.exports = { install, Framebuffer };
