// A canvas element's part: getting a context, being resized, and being the picture.
'use strict';

const { showSurface } = require('../p5/drawing/surface.js');
const { HTMLCanvasElement } = require('../page/canvas.js');
const { document } = require('../page/document.js');
const { notice, settings } = require('../runtime/host.js');
const { contextRows } = require('./idl.js');
const { surfaceOf } = require('./sources.js');

/** @typedef {import('../p5/drawing/surface.js').Canvas} Canvas */

const rows = contextRows(['resize']);

const UNSUPPORTED_CONTEXTS = ['bitmaprenderer', 'webgl', 'webgl2', 'webgpu'];

/** @type {(canvas: Canvas, type: string, attributes: any) => object | null} */
function createContext(canvas, type, attributes) {
    if (canvas._isWebgl) return null;
    if (UNSUPPORTED_CONTEXTS.includes(type))
        throw new Error(`p5render does not support getContext('${type}')`);
    if (type !== '2d') return null;
    const { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D } = require('./context.js');
    const isElement = canvas instanceof HTMLCanvasElement;
    const Context = isElement ? CanvasRenderingContext2D : OffscreenCanvasRenderingContext2D;
    const context = new Context(canvas, attributes);
    const handle = surfaceOf(canvas);
    if (!context.getContextAttributes().alpha)
        rows.resize.call(handle, canvas.width, canvas.height, true);
    return context;
}

/** @param {Canvas} canvas */
function resetCanvas(canvas) {
    if (canvas._handle) rows.resize.call(canvas._handle, canvas.width, canvas.height, false);
}

/** @type {Canvas | undefined} */
let shown;

function showFirstCanvas() {
    const canvas = document.querySelector('canvas');
    if (!(canvas instanceof HTMLCanvasElement) || canvas === shown) return;
    if (settings.scale !== 1) notice('--scale does not apply to a canvas that p5.js has not made');
    surfaceOf(canvas);
    showSurface((shown = canvas));
}

module.exports = { createContext, resetCanvas, showFirstCanvas };
