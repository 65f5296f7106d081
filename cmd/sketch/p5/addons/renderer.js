// The private members of p5.js's renderers on which add-ons such as p5.brush and p5.easycam rely.
'use strict';

const { commands } = require('../../bridge/queue.js');

/** @typedef {import('../drawing/renderer.js').Renderer & { _pInst: P5, _curCamera: any }} Owned */

const rows = commands(['modelMatrix']);

// These take the same arguments as the functions of an instance.
const METHODS = [
    'applyMatrix', 'background', 'blendMode', 'clear', 'fill', 'get', 'line', 'loadPixels', 'point',
    'pop', 'push', 'resetMatrix', 'scale', 'set', 'stroke', 'strokeCap', 'strokeJoin',
    'strokeWeight', 'textWidth', 'translate', 'updatePixels',
];
const WEBGL_METHODS = ['beginShape', 'camera', 'endShape', 'ortho', 'vertex'];
// These take radians, whatever the angleMode().
const ROTATIONS = ['rotate', 'rotateX', 'rotateY', 'rotateZ'];

/** @param {ArrayLike<number>} elements */
const toMatrix = elements => new (require('../math/matrix.js').Matrix)(elements);

/** @type {Record<string, (renderer: Owned) => ReturnType<toMatrix>>} Each gives a copy. */
const matrices = {
    uModelMatrix: renderer => toMatrix(rows.modelMatrix.call(renderer._handle)),
    uViewMatrix: renderer => toMatrix(renderer._curCamera.cameraMatrix.mat4),
    uPMatrix: renderer => toMatrix(renderer._curCamera.projMatrix.mat4),
    uMVMatrix: renderer => matrices.uModelMatrix(renderer).mult(matrices.uViewMatrix(renderer)),
};

/** @type {(use: string) => never} */
function refuse(use) {
    throw new Error(`p5render does not support ${use}, which is a private part of p5.js's WEBGL`);
}

/**
 * It keeps the functions that `fn` has now, since an add-on may replace one by a call of the
 * renderer's method.
 * @type {(prototype: object, fn: P5, names: string[]) => void}
 */
function delegate(prototype, fn, names) {
    for (const name of names) {
        const method = fn[name], isRotation = ROTATIONS.includes(name);
        /** @type {(this: Owned, ...values: unknown[]) => unknown} */
        const delegated = function (...values) {
            if (isRotation) values[0] = this._pInst._fromRadians(values[0]);
            return method.apply(this._pInst, values);
        };
        Reflect.set(prototype, name, delegated);
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    const { prototype } = p5.RendererGL;
    delegate(p5.Renderer.prototype, fn, [...METHODS, ...ROTATIONS]);
    delegate(prototype, fn, WEBGL_METHODS);
    for (const [name, read] of Object.entries(matrices)) {
        Object.defineProperty(prototype, name, {
            get() {
                return read(this);
            },
            set() {
                refuse(`setting a renderer's ${name}`);
            },
        });
    }
    for (const name of ['retainedMode', 'immediateMode'])
        Object.defineProperty(prototype, name, { get: () => refuse(`a renderer's ${name}`) });
    for (const name of ['Texture', 'RenderBuffer']) {
        p5[name] = function () {
            refuse(`p5.${name}`);
        };
    }
}

module.exports = { install };
