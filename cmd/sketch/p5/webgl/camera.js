// p5.Camera.
'use strict';

const { Command, commands } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');

/**
 * @typedef {import('../../bridge/native.js').Handle} Handle
 * @typedef {import('../drawing/renderer.js').Renderer} Renderer
 */

const rows = commands(['createCamera', 'setCamera', 'newCamera', 'readCamera', 'writeCamera']);
const place = new Command('camera', 'a camera');
const describe = new Command('describeCamera');

// In the order of camera()'s arguments.
const COORDINATES = ['eye', 'center', 'up'].flatMap(point => [...'XYZ'].map(axis => point + axis));
const LENS = ['cameraFOV', 'aspectRatio', 'cameraNear', 'cameraFar'];

class Camera {
    /**
     * @param {Renderer} renderer
     * @param {Handle} [handle]
     */
    constructor(renderer, handle) {
        this._renderer = renderer;
        /** @type {Handle} */
        this._handle = handle ?? rows.newCamera.call(renderer._handle);
        /** @type {Map<string, number>} Assigned coordinates, which count from the next call. */
        this._assigned = new Map();
    }

    /** @returns {{ placement: number[], lens: number[], view: number[], projection: number[] }} */
    _describe() {
        return describe.call(null, this._handle);
    }

    /**
     * @param {Command} command
     * @param {unknown[]} values
     */
    _send(command, values) {
        if (this._assigned.size > 0) {
            const placement = COORDINATES.map(name => Reflect.get(this, name));
            this._assigned.clear();
            place.sendAll(this._handle, placement);
        }
        command.sendAll(this._handle, values);
    }

    get cameraMatrix() {
        return { mat4: Float32Array.from(this._describe().view) };
    }

    get projMatrix() {
        return { mat4: Float32Array.from(this._describe().projection) };
    }

    copy() {
        const copy = new Camera(this._renderer);
        Reflect.get(copy, 'set').call(copy, this);
        return copy;
    }
}

/** Whichever camera a canvas is using. It is copied out of the canvas and back for each call. */
class CurrentCamera extends Camera {
    _describe() {
        rows.readCamera.sendAll(this._renderer._handle, [this._handle]);
        return super._describe();
    }

    /** @type {Camera['_send']} */
    _send(command, values) {
        rows.readCamera.sendAll(this._renderer._handle, [this._handle]);
        super._send(command, values);
        rows.writeCamera.sendAll(this._renderer._handle, [this._handle]);
    }
}

/**
 * @param {string} name
 * @param {boolean} takesAngle Whether its first argument is one.
 */
function defineMethod(name, takesAngle) {
    const command = new Command(name, 'a camera');
    /** @type {(this: Camera, ...values: unknown[]) => Camera} */
    const method = function (...values) {
        const owner = this._renderer._pInst;
        if (takesAngle && values.length > 0) values[0] = owner?._toRadians(values[0]);
        this._send(command, values);
        return this;
    };
    Reflect.set(Camera.prototype, name, method);
}

for (const name of ['pan', 'perspective', 'roll', 'tilt']) defineMethod(name, true);
for (const name of ['camera', 'frustum', 'lookAt', 'move', 'ortho']) defineMethod(name, false);
for (const name of ['set', 'setPosition', 'slerp']) defineMethod(name, false);
for (const [index, name] of [...COORDINATES, ...LENS].entries()) {
    Object.defineProperty(Camera.prototype, name, {
        enumerable: true,
        /** @this {Camera} */
        get() {
            const { placement, lens } = this._describe();
            return this._assigned.get(name) ?? [...placement, ...lens][index];
        },
        /** @this {Camera} */
        set(/** @type {number} */ value) {
            this._assigned.set(name, value);
        },
    });
}

/** @type {WeakMap<Renderer, Camera>} */
const currentCameras = new WeakMap();

/** @param {Renderer} renderer */
function currentCamera(renderer) {
    const camera = currentCameras.get(renderer) ?? new CurrentCamera(renderer);
    currentCameras.set(renderer, camera);
    return camera;
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Camera = Camera;
    fn.createCamera = function () {
        const handle = rows.createCamera.call(canvasFor(this, rows.createCamera));
        return new Camera(this._renderer, handle);
    };
    /** @type {(this: P5, camera: Camera) => void} */
    fn.setCamera = function (camera) {
        if (camera instanceof CurrentCamera) camera._describe();
        rows.setCamera.sendAll(canvasFor(this, rows.setCamera), [camera]);
    };
}

module.exports = { install, Camera, currentCamera };
