// Gives a canvas element its pixels: a canvas of the renderer's, as the element's `_handle`.
'use strict';

const { commands } = require('../../bridge/queue.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {{ _handle?: Handle, _isWebgl?: boolean }} Surface
 * @typedef {import('../../page/canvas.js').Canvas & Surface} Canvas
 * @typedef {{ width: number, height: number, density: number }} Size In drawing units.
 */

const rows = commands(['newCanvas', 'reshapeCanvas', 'showCanvas']);

/** @param {unknown} side */
const toSide = side => Math.max(Number(side) || 0, 0);

/**
 * Sets the element's own size, without the clearing that setting `width` would cause.
 * @param {Canvas} canvas
 * @param {Size} size
 */
function noteSize(canvas, { width, height, density }) {
    canvas._width = Math.floor(toSide(width) * density);
    canvas._height = Math.floor(toSide(height) * density);
}

/**
 * @param {Canvas} canvas
 * @param {Size} size
 * @param {boolean} isWebgl
 * @returns {Handle}
 */
function attachSurface(canvas, size, isWebgl) {
    const { width, height, density } = size;
    const handle = rows.newCanvas.call(null, toSide(width), toSide(height), density, isWebgl);
    noteSize(canvas, size);
    canvas._isWebgl = isWebgl;
    return (canvas._handle = handle);
}

/**
 * Empties it too.
 * @param {Canvas} canvas
 * @param {Size} size
 */
function resizeSurface(canvas, size) {
    const { width, height, density } = size;
    rows.reshapeCanvas.call(canvas._handle ?? null, toSide(width), toSide(height), density);
    noteSize(canvas, size);
}

/**
 * Makes it the picture that is written.
 * @param {Canvas} canvas
 */
function showSurface(canvas) {
    if (canvas._handle) rows.showCanvas.call(canvas._handle);
}

module.exports = { attachSurface, resizeSurface, showSurface };
