// Gives the page its 2D canvas. The rest of this folder is compiled when it is first used.
'use strict';

const { backend } = require('../page/backend.js');
const { defineLazy } = require('../runtime/lazy.js');

const element = () => require('./element.js');

/** @type {[load: () => object, names: string][]} */
const GLOBALS = [
    [() => require('./context.js'),
        'CanvasRenderingContext2D OffscreenCanvasRenderingContext2D TextMetrics'],
    [() => require('./image_bitmap.js'), 'ImageBitmap createImageBitmap'],
    [() => require('./image_data.js'), 'ImageData'],
    [() => require('./matrix.js'), 'DOMMatrix DOMMatrixReadOnly WebKitCSSMatrix'],
    [() => require('./paints.js'), 'CanvasGradient CanvasPattern'],
    [() => require('./path.js'), 'Path2D'],
    [() => require('./points.js'), 'DOMPoint DOMPointReadOnly DOMRect DOMRectReadOnly'],
];

/** @param {object} global */
function install(global) {
    backend.createContext = (canvas, type, attributes) =>
        element().createContext(canvas, type, attributes);
    backend.resetCanvas = canvas => element().resetCanvas(canvas);
    backend.takeBitmap = canvas => require('./image_bitmap.js').takeBitmap(canvas);
    for (const [load, names] of GLOBALS) {
        for (const name of names.split(' '))
            defineLazy(global, name, () => Reflect.get(load(), name));
    }
}

/** Makes the first canvas the picture of a page that has no p5 instance. */
const showFirstCanvas = () => element().showFirstCanvas();

module.exports = { install, showFirstCanvas };
