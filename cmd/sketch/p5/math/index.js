// Installs the Math section of p5.js.
'use strict';

const { defineLazy } = require('../../runtime/lazy.js');
const { Vector, ownedVector } = require('./vector.js');

/**
 * @this {import('./trigonometry.js').AngleOwner}
 * @param {number} [x]
 * @param {number} [y]
 * @param {number} [z]
 */
function createVector(x, y, z) {
    return ownedVector(this, x, y, z);
}

/**
 * @param {object} p5
 * @param {object} fn
 */
function install(p5, fn) {
    Object.assign(fn, require('./calculation.js'), require('./noise.js'), { createVector });
    Object.assign(fn, require('./trigonometry.js').methods, require('./random.js').methods);
    Object.assign(p5, { Vector: Object.assign(Vector, require('./vector_statics.js')) });
    defineLazy(p5, 'Matrix', () => require('./matrix.js').Matrix);
}

module.exports = { install };
