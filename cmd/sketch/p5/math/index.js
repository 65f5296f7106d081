// Installs the Math section of p5.js.
'use strict';

const { defineLazy } = require('../../runtime/lazy.js');
const { Vector, ownedVector, OWNER } = require('./vector.js');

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
 * The constructor that sketches see. It is no class, since older ones call it on their own objects.
 * @this {Vector}
 * @param {number} [x]
 * @param {number} [y]
 * @param {number} [z]
 */
function PublicVector(x, y, z) {
    this.x = x || 0;
    this.y = y || 0;
    this.z = z || 0;
    this[OWNER] = undefined;
}

/**
 * @param {object} p5
 * @param {object} fn
 */
function install(p5, fn) {
    Object.assign(fn, require('./calculation.js'), require('./noise.js'), { createVector });
    Object.assign(fn, require('./trigonometry.js').methods, require('./random.js').methods);
    Object.assign(PublicVector, require('./vector_statics.js'), { prototype: Vector.prototype });
    Object.assign(p5, { Vector: PublicVector });
    Vector.prototype.constructor = PublicVector;
    defineLazy(p5, 'Matrix', () => require('./matrix.js').Matrix);
}

module.exports = { install };
