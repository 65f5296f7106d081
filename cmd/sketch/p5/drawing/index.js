// Installs all that draws.
'use strict';

const native = require('../../bridge/native.js');
const { toNative } = require('../../bridge/values.js');
const { CONSTANTS, VERSION_2 } = require('../core/constants.js');
const { Renderer, Renderer2D, RendererGL } = require('./renderer.js');

const setLineFinder = /** @type {(find: Function) => void} */ (natives.setLineFinder);

/** @type {P5Module[]} */
const modules = [
    require('./canvas.js'),
    require('./style.js'),
    require('./shapes.js'),
    require('./graphics.js'),
    require('../image/index.js'),
    require('../text/index.js'),
    require('../webgl/index.js'),
    require('../addons/renderer.js'),
];

/** @type {P5Module['install']} */
function install(p5, fn) {
    setLineFinder(require('../../runtime/places.js').findLine);
    native.setConstants(toNative({ ...CONSTANTS, ...(fn._version === 2 ? VERSION_2 : {}) }));
    Object.assign(p5, { Renderer, Renderer2D, RendererGL });
    for (const module of modules) module.install(p5, fn);
}

module.exports = { install };
