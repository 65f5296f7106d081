// Puts p5 together from its modules, as p5.js's tag does in a browser.
'use strict';

const { settings } = require('../runtime/host.js');

const ASYNC_SETUP = /\basync\s+(function\s+)?setup\s*\(|\bsetup\s*=\s*async\b/;

/** @type {(version: 1 | 2) => P5Module[]} */
const modules = version => [
    require('./core/constants.js'),
    require('./core/structure.js'),
    require('./core/environment.js'),
    require('./core/addons.js'),
    require('./math/index.js'),
    require('./color/index.js'),
    require('./data/index.js'),
    require('./dom/index.js'),
    ...(version === 2 ? [require('./version2/library.js')] : []),
    require('./drawing/index.js'),
    ...(version === 2 ? [require('./version2/drawing.js')] : []),
];

/** @type {P5Class | undefined} */
let p5;
/** @type {((p5: P5Class) => void)[]} */
const waiting = [];

/**
 * Defines the global `p5`, once.
 * @param {string} sketchText Decides the version if neither a tag nor --p5 does.
 * @param {1 | 2} [taggedVersion]
 */
function loadP5(sketchText, taggedVersion) {
    if (p5) return p5;
    const version = taggedVersion ?? (settings.version || (ASYNC_SETUP.test(sketchText) ? 2 : 1));
    p5 = require('./core/instance.js').createClass(version);
    for (const { install } of modules(version)) install(p5, p5.prototype);
    for (const callback of waiting) callback(p5);
    Object.assign(globalThis, { p5 });
    require('../runtime/random.js').restart();
    return p5;
}

const currentP5 = () => p5;

/** @param {(p5: P5Class) => void} callback */
function whenLoaded(callback) {
    if (p5) callback(p5);
    else waiting.push(callback);
}

module.exports = { loadP5, currentP5, whenLoaded };
