// Version 2's cameras, and its conversions to and from the screen.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');
const version1 = require('../webgl/camera.js');

const rows = commands(['screenMatrix']);

/** @type {(owner: P5, isInverse: boolean) => number[]} */
const matrixOf = (owner, isInverse) =>
    rows.screenMatrix.call(canvasFor(owner, rows.screenMatrix), isInverse);

/** @type {(matrix: number[], point: number[]) => number[]} */
function project(matrix, [x, y, z]) {
    const [along, down, deep, w] = [0, 1, 2, 3].map(
        row => matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12],
    );
    return [along / w, down / w, deep / w];
}

/** @type {(this: P5, x: any, y?: number, z?: number) => unknown} */
function worldToScreen(x, y = 0, z = 0) {
    const point = typeof x === 'object' ? [x.x, x.y, x.z] : [x, y, z];
    return this.createVector(...project(matrixOf(this, false), point));
}

/**
 * With no depth, it takes that of the current origin.
 * @type {(this: P5, x: any, y?: number, z?: number) => unknown}
 */
function screenToWorld(x, y = 0, z = undefined) {
    const point = typeof x === 'object' ? [x.x, x.y, x.values?.[2]] : [x, y, z];
    point[2] ??= project(matrixOf(this, false), [0, 0, 0])[2];
    return this.createVector(...project(matrixOf(this, true), point));
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    version1.install(p5, fn);
    p5.Camera.prototype.clone = p5.Camera.prototype.copy;
    Object.assign(fn, { screenToWorld, worldToScreen });
    // The new camera does not become the current one.
    fn.createCamera = function () {
        if (!this._renderer?.isP3D)
            throw new Error('createCamera() needs a canvas that was created with WEBGL');
        return new version1.Camera(this._renderer);
    };
}

module.exports = { install };
