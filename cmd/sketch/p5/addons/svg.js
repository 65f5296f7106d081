// Stands in for p5.svg: a canvas made with its SVG renderer is a plain 2D one.
'use strict';

/** @type {P5Module['install']} */
function install(_p5, fn) {
    fn.SVG = fn.P2D;
}

module.exports = { install };
