// The main canvas of an instance: making it, sizing it, and its part in each frame.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { createHtmlElement, document } = require('../../page/document.js');
const { settings } = require('../../runtime/host.js');
const { advanceVideos } = require('../image/textures.js');
const { Renderer2D, RendererGL } = require('./renderer.js');
const { showSurface } = require('./surface.js');

/** @typedef {import('../../page/canvas.js').HTMLCanvasElement} HTMLCanvasElement */

const DEFAULT_SIDE = 100;

const rows = commands(['beginFrame', 'endFrame', 'resetPaints']);

/** @type {(owner: P5, mode: unknown) => boolean} */
const isWebgl = (owner, mode) => mode === owner.WEBGL || mode === owner.WEBGL2;

/** @type {(...values: any[]) => HTMLCanvasElement | undefined} */
const canvasAmong = (...values) => values.find(value => typeof value?.getContext === 'function');

/**
 * Makes the renderer of an instance or a graphics.
 * @param {P5} owner
 * @param {HTMLCanvasElement} canvas
 * @param {{ width: number, height: number }} size
 * @param {boolean} isP3D
 */
function createRenderer(owner, canvas, { width, height }, isP3D) {
    const size = { width, height, density: owner._pixelDensity };
    const renderer = new (isP3D ? RendererGL : Renderer2D)(canvas, owner, size, isP3D);
    owner._setProperty('_renderer', renderer);
    owner._setProperty('canvas', canvas);
    owner._setProperty('webglVersion', isP3D ? owner.WEBGL2 : owner.P2D);
    noteSize(owner);
    owner._applyAttributes?.();
    return renderer;
}

/** @param {P5} owner */
function noteSize(owner) {
    owner._setProperty('width', owner._renderer.width);
    owner._setProperty('height', owner._renderer.height);
}

/**
 * --size replaces the size of the canvas that is the picture.
 * @type {(owner: P5, width: number, height: number) => { width: number, height: number }}
 */
function sizeFor(owner, width, height) {
    const isReplaced = owner._isPicture && settings.hasSize;
    if (isReplaced) return { width: settings.windowWidth, height: settings.windowHeight };
    return { width, height };
}

/**
 * Where p5.js puts a canvas: in the instance's node, or else in the page's <main>.
 * @param {P5} instance
 */
function containerOf(instance) {
    const node = instance._userNode;
    const given = typeof node === 'string' ? document.getElementById(node) : node;
    if (given?.appendChild) return given;
    const main = document.getElementsByTagName('main')[0];
    return main ?? document.body?.appendChild(createHtmlElement('main'));
}

/**
 * @param {P5} instance
 * @param {HTMLCanvasElement | undefined} given
 */
function placeCanvas(instance, given) {
    const old = instance._renderer?.canvas;
    const canvas = given ?? /** @type {HTMLCanvasElement} */ (createHtmlElement('canvas'));
    canvas.classList.add('p5Canvas');
    if (old !== canvas) old?.remove();
    if (given) return canvas;
    canvas.id = `defaultCanvas${instance._instanceIndex}`;
    containerOf(instance)?.appendChild(canvas);
    return canvas;
}

/**
 * A 2D canvas that is created again stays the same element, and keeps its modes.
 * @this {P5}
 * @param {number} width
 * @param {number} height
 * @param {unknown} [mode] The canvas may stand here instead.
 * @param {unknown} [element]
 */
function createCanvas(width, height, mode, element) {
    const given = canvasAmong(mode, element);
    const size = sizeFor(this, width, height);
    if (this._renderer && !this._renderer.isP3D && !isWebgl(this, mode) && !given) {
        this._renderer.resize(size.width, size.height);
        rows.resetPaints.call(this._renderer._handle);
        noteSize(this);
    } else {
        createRenderer(this, placeCanvas(this, given), size, isWebgl(this, mode));
        if (this._isPicture) showSurface(this.canvas);
    }
    return this._renderer;
}

/** @type {(this: P5, width: number, height: number, noRedraw?: boolean) => void} */
function resizeCanvas(width, height, noRedraw) {
    if (!this._renderer) return;
    const size = sizeFor(this, width, height);
    this._renderer.resize(size.width, size.height);
    noteSize(this);
    if (!noRedraw && this._setupDone) this.redraw();
}

/** @type {(this: P5, density?: number) => number | P5} */
function pixelDensity(density) {
    if (typeof density !== 'number') return this._pixelDensity;
    if (density > 0) {
        this._setProperty('_pixelDensity', this._isPicture ? density * settings.scale : density);
        this.resizeCanvas(this.width, this.height, true);
    }
    return this;
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    /** @this {P5} */
    function initialize() {
        this._instanceIndex = p5._instances.length;
        this._isPicture = this._instanceIndex === 0;
        this._pixelDensity = this._isPicture ? settings.scale : 1;
        this._renderer = undefined;
    }
    p5._initializers.push(initialize);

    Object.assign(fn, { createCanvas, resizeCanvas, pixelDensity });
    Object.defineProperty(fn, 'drawingContext', {
        configurable: true,
        enumerable: true,
        /** @this {P5} */
        get() {
            return this._renderer?.drawingContext;
        },
    });
    fn.noCanvas = function () {
        this.canvas?.remove();
    };
    fn._createDefaultCanvas = function () {
        if (!this._renderer) createCanvas.call(this, DEFAULT_SIDE, DEFAULT_SIDE);
    };
    fn._endSetup = () => {};
    fn._beginDraw = function () {
        advanceVideos();
        rows.beginFrame.send(this._renderer._handle, 0);
    };
    fn._endDraw = function () {
        rows.endFrame.send(this._renderer._handle, 0);
    };
}

module.exports = { install, canvasAmong, createRenderer, isWebgl };
