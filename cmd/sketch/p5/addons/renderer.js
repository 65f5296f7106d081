// The private members of p5.js's renderers on which add-ons such as p5.brush and p5.easycam rely.
'use strict';

const { commands } = require('../../bridge/queue.js');

/** @typedef {import('../drawing/renderer.js').Renderer & { _pInst: P5, _curCamera: any }} Owned */

const rows = commands(['beginFrame', 'modelMatrix']);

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

/** @type {WeakMap<Owned, Map<string, any>>} The geometries of createBuffers(), by name. */
const buffers = new WeakMap();

// Before model() took a p5.Geometry, sketches drew one by a name that they gave it.
/** @type {Record<string, (this: Owned, name: string, ...values: any[]) => unknown>} */
const bufferMethods = {
    createBuffers(name, geometry) {
        if (!buffers.has(this)) buffers.set(this, new Map());
        this._pInst.freeGeometry(geometry); // so that changes to its arrays show
        buffers.get(this)?.set(name, geometry);
    },
    geometryInHash(name) {
        return buffers.get(this)?.has(name) ?? false;
    },
    drawBuffers(name) {
        const geometry = buffers.get(this)?.get(name);
        if (!geometry) throw new Error(`drawBuffers() needs createBuffers('${name}', ...) first`);
        this._pInst.model(geometry);
        return this;
    },
    drawBuffersScaled(name, x, y, z) {
        this._pInst.push();
        this._pInst.scale(x, y, z);
        bufferMethods.drawBuffers.call(this, name);
        this._pInst.pop();
    },
    _freeBuffers(name) {
        buffers.get(this)?.delete(name);
    },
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
    Object.assign(prototype, bufferMethods);
    // Before reset() existed, sketches called this to start a graphics' frame.
    /** @this {Owned} */
    prototype._update = function () {
        rows.beginFrame.send(this._handle, 0);
    };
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
