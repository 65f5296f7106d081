// Scales pictures as a browser's 2D canvas does.
'use strict';

const { commands } = require('../../bridge/queue.js');

/** @typedef {import('../../bridge/native.js').Handle} Handle */

const rows = commands(['get', 'image', 'newCanvas']);

/**
 * A new image of all of `source`. Its size is in units, and must hold at least one pixel.
 * @type {(source: Handle, width: number, height: number, density: number) => Handle}
 */
function resample(source, width, height, density) {
    const canvas = rows.newCanvas.call(null, width, height, density, false);
    rows.image.call(canvas, source, 0, 0, width, height);
    return rows.get.call(canvas);
}

module.exports = { resample };
