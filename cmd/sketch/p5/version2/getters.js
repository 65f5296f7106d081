// In version 2 the setters of the style give its value when they get no argument.
'use strict';

const { Command } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');
const { colorOfChannels } = require('./color.js');

const readStyle = new Command('readStyle');

// Where the values start in what readStyle gives.
const FILL = 0, STROKE = 4, TINT = 8, WEIGHT = 12;

/** @type {(owner: P5) => number[]} */
const styleOf = owner => readStyle.call(canvasFor(owner, readStyle));

/** @type {(owner: P5, at: number) => unknown} */
function colorAt(owner, at) {
    const colorOwner = /** @type {import('../color/mode.js').ColorOwner & P5} */ (owner);
    return colorOfChannels(colorOwner, styleOf(owner).slice(at, at + 4));
}

/** @type {(owner: P5) => boolean} */
const isTinted = owner => styleOf(owner).slice(TINT, WEIGHT).some(channel => channel !== 1);

/** @type {Record<string, (owner: P5) => unknown>} */
const GETTERS = {
    fill: owner => (owner._renderer._doFill ? colorAt(owner, FILL) : null),
    stroke: owner => (owner._renderer._doStroke ? colorAt(owner, STROKE) : null),
    tint: owner => (isTinted(owner) ? colorAt(owner, TINT) : null),
    strokeWeight: owner => styleOf(owner)[WEIGHT],
    blendMode: ({ _renderer }) =>
        _renderer.isP3D ? undefined : _renderer.drawingContext.globalCompositeOperation,
    rectMode: owner => owner._renderer._rectMode,
    ellipseMode: owner => owner._renderer._ellipseMode,
    imageMode: owner => owner._renderer._imageMode,
    textureMode: owner => owner._renderer._state2.textureMode,
    textureWrap: owner => ({ ...owner._renderer._state2.textureWrap }),
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    const { textureMode } = fn;
    /** @type {(this: P5, mode: string) => void} */
    fn.textureMode = function (mode) {
        textureMode.call(this, mode);
        this._change({ textureMode: mode });
    };
    /** @type {(this: P5, x: any, y?: string) => void} */
    fn.textureWrap = function (x, y = x) {
        this._change({ textureWrap: typeof x === 'object' ? { ...x } : { x, y } });
    };
    for (const [name, get] of Object.entries(GETTERS)) {
        const set = fn[name];
        /** @type {(this: P5, ...values: unknown[]) => unknown} */
        fn[name] = function (...values) {
            return values.length === 0 ? get(this) : set.apply(this, values);
        };
    }
}

module.exports = { install };
