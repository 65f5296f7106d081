// The drawingContext of a WEBGL canvas. It has the switches that sketches commonly use: the depth
// test and mask, culling, the blend function and clearing. Any other call is an error.
'use strict';

const { commands } = require('../../bridge/queue.js');

/** @typedef {import('../drawing/surface.js').Canvas} Canvas */

const rows = commands(['clearColorOnly', 'clearDepth', 'setBlendFunction', 'setSwitches']);

const CONSTANTS = {
    DEPTH_TEST: 0x0b71, CULL_FACE: 0x0b44, BLEND: 0x0be2, DITHER: 0x0bd0, STENCIL_TEST: 0x0b90,
    SCISSOR_TEST: 0x0c11, DEPTH_BUFFER_BIT: 0x100, STENCIL_BUFFER_BIT: 0x400,
    COLOR_BUFFER_BIT: 0x4000, FRONT: 0x0404, BACK: 0x0405, CW: 0x0900, CCW: 0x0901, LESS: 0x0201,
    LEQUAL: 0x0203, ALWAYS: 0x0207, ZERO: 0, ONE: 1, SRC_COLOR: 0x0300,
    ONE_MINUS_SRC_COLOR: 0x0301, SRC_ALPHA: 0x0302, ONE_MINUS_SRC_ALPHA: 0x0303, DST_ALPHA: 0x0304,
    ONE_MINUS_DST_ALPHA: 0x0305, DST_COLOR: 0x0306, ONE_MINUS_DST_COLOR: 0x0307,
    SRC_ALPHA_SATURATE: 0x0308, FUNC_ADD: 0x8006, MIN: 0x8007, MAX: 0x8008, FUNC_SUBTRACT: 0x800a,
    FUNC_REVERSE_SUBTRACT: 0x800b, MAX_TEXTURE_SIZE: 0x0d33, MAX_RENDERBUFFER_SIZE: 0x84e8,
};
// The least that OpenGL ES 3.0 devices have in practice.
const MAX_TEXTURE_SIZE = 8192;

const METHOD_NAME = /^[a-z]+[A-Z]|^(scissor|viewport)$/;

/** @type {(call: string) => never} */
function refuse(call) {
    throw new Error(
        `p5render has no raw WebGL beyond the common switches, so it cannot do ${call}`,
    );
}

class WebGLContext {
    /** @param {Canvas} canvas */
    constructor(canvas) {
        this.canvas = canvas;
        this._handle = canvas._handle ?? refuse("getContext('webgl') without p5.js");
        this._enabled = new Set([CONSTANTS.DEPTH_TEST, CONSTANTS.BLEND]);
        this._writesDepth = true;
        this._depthFunction = CONSTANTS.LEQUAL;
        this._culledFace = CONSTANTS.BACK;
        this._frontFace = CONSTANTS.CCW;
        this._equation = CONSTANTS.FUNC_ADD;
        /** @type {number[]} Of the source and destination colours, then alphas. */
        this._factors = [1, CONSTANTS.ONE_MINUS_SRC_ALPHA, 1, CONSTANTS.ONE_MINUS_SRC_ALPHA];
        this._clearColor = [0, 0, 0, 0];
        this._clearDepth = 1;
    }

    get drawingBufferWidth() {
        return this.canvas.width;
    }

    get drawingBufferHeight() {
        return this.canvas.height;
    }

    _sendSwitches() {
        const { DEPTH_TEST, CULL_FACE, ALWAYS, BACK, CCW } = CONSTANTS;
        const testsDepth = this.isEnabled(DEPTH_TEST) && this._depthFunction !== ALWAYS;
        const cullsClockwise = (this._culledFace === BACK) === (this._frontFace === CCW);
        rows.setSwitches.sendAll(this._handle, [
            testsDepth, this._writesDepth, this.isEnabled(CULL_FACE), cullsClockwise,
        ]);
    }

    _sendBlendFunction() {
        const { BLEND, FUNC_ADD, ONE, ZERO } = CONSTANTS;
        const replacing = [FUNC_ADD, ONE, ZERO, ONE, ZERO];
        const blending = [this._equation, ...this._factors];
        rows.setBlendFunction.sendAll(this._handle, this.isEnabled(BLEND) ? blending : replacing);
    }

    /** @param {number} capability */
    isEnabled(capability) {
        return this._enabled.has(capability);
    }

    /** @param {number} capability */
    enable(capability) {
        const { DEPTH_TEST, CULL_FACE, BLEND, DITHER } = CONSTANTS;
        if (![DEPTH_TEST, CULL_FACE, BLEND, DITHER].includes(capability)) refuse('this enable()');
        this._enabled.add(capability);
        if (capability === BLEND) this._sendBlendFunction();
        else this._sendSwitches();
    }

    /** @param {number} capability */
    disable(capability) {
        this._enabled.delete(capability);
        if (capability === CONSTANTS.BLEND) this._sendBlendFunction();
        else this._sendSwitches();
    }

    /** @param {boolean} isOn */
    depthMask(isOn) {
        this._writesDepth = Boolean(isOn);
        this._sendSwitches();
    }

    /** @param {number} comparison LESS is taken as LEQUAL. */
    depthFunc(comparison) {
        const { LESS, LEQUAL, ALWAYS } = CONSTANTS;
        if (![LESS, LEQUAL, ALWAYS].includes(comparison)) refuse('this depthFunc()');
        this._depthFunction = comparison;
        this._sendSwitches();
    }

    /** @param {number} face */
    cullFace(face) {
        this._culledFace = face;
        this._sendSwitches();
    }

    /** @param {number} winding */
    frontFace(winding) {
        this._frontFace = winding;
        this._sendSwitches();
    }

    /** @type {(source: number, destination: number) => void} */
    blendFunc(source, destination) {
        this.blendFuncSeparate(source, destination, source, destination);
    }

    /** @param {number[]} factors */
    blendFuncSeparate(...factors) {
        this._factors = factors;
        this._sendBlendFunction();
    }

    /** @param {number} equation */
    blendEquation(equation) {
        this._equation = equation;
        this._sendBlendFunction();
    }

    /** @param {number[]} color */
    clearColor(...color) {
        this._clearColor = color;
    }

    /** @param {number} depth */
    clearDepth(depth) {
        this._clearDepth = depth;
    }

    /** @param {number} buffers */
    clear(buffers) {
        const { COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT } = CONSTANTS;
        if (buffers & COLOR_BUFFER_BIT) rows.clearColorOnly.sendAll(this._handle, this._clearColor);
        if (buffers & DEPTH_BUFFER_BIT) rows.clearDepth.send(this._handle, 1, this._clearDepth);
    }

    /** @param {number} name */
    getParameter(name) {
        const isSize = [CONSTANTS.MAX_TEXTURE_SIZE, CONSTANTS.MAX_RENDERBUFFER_SIZE].includes(name);
        return isSize ? MAX_TEXTURE_SIZE : refuse('this getParameter()');
    }

    // Shaders have the extensions that WebGL 2 has built in, without asking.
    getExtension() {
        return null;
    }

    isContextLost() {
        return false;
    }

    flush() {}

    finish() {}
}

// Any other method is there, so that calling it says what is lacking.
Object.setPrototypeOf(
    Object.assign(WebGLContext.prototype, CONSTANTS),
    new Proxy(Object.prototype, {
        get(target, name, receiver) {
            const isMethod = typeof name === 'string' && METHOD_NAME.test(name);
            return isMethod && !(name in target) && name !== 'toJSON'
                ? () => refuse(`${name}()`)
                : Reflect.get(target, name, receiver);
        },
    }),
);

/** @param {Canvas} canvas */
const createContext = canvas => new WebGLContext(canvas);

module.exports = { createContext };
