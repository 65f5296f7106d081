// The settings that version 2's push() saves and the native canvas's does not. They are in the
// renderer's `_state2`, which is replaced and never changed, so that saving it copies nothing.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { sendStrokes } = require('./strokes.js');

/**
 * @typedef {object} State
 * @property {number} bezierOrder
 * @property {number} tightness
 * @property {symbol} ends
 * @property {number} curveDetail
 * @property {{ strokeCap: string, strokeJoin: string, strokeMode: string }} strokes
 * @property {string} textureMode
 * @property {{ x: string, y: string }} textureWrap
 * @property {any} [fillShader]
 * @property {any} [strokeShader]
 * @property {any} [imageShader]
 * @property {import('./material_maps.js').Maps} [maps]
 */

// As in drawing/style.js.
const MAX_SAVED_STATES = 4096;

const rows = commands(['curveDensity', 'textureWrap']);

/** @type {(fn: P5, isP3D: boolean) => State} */
const defaults = (fn, isP3D) => ({
    bezierOrder: 3, tightness: 0, ends: fn.INCLUDE, curveDetail: 0.25,
    strokes: { strokeCap: fn.ROUND, strokeJoin: isP3D ? fn.ROUND : fn.MITER, strokeMode: fn.FULL },
    textureMode: fn.IMAGE, textureWrap: { x: fn.CLAMP, y: fn.CLAMP },
});

/**
 * Makes it the state, and tells the native canvas of what differs.
 * @type {(owner: P5, state: State) => void}
 */
function adopt(owner, state) {
    const renderer = owner._renderer, old = renderer._state2;
    if (state === old) return;
    renderer._state2 = state;
    const { curveDetail, textureWrap, maps } = state;
    if (curveDetail !== old?.curveDetail) rows.curveDensity.send(renderer._handle, 1, curveDetail);
    if (!renderer.isP3D) return;
    if (textureWrap !== old?.textureWrap)
        rows.textureWrap.send(renderer._handle, 2, textureWrap.x, textureWrap.y);
    if (maps && maps !== old?.maps) require('./material_maps.js').sendMaps(owner, maps);
}

/** @type {(push: () => void) => (this: P5) => void} */
function alsoSaving(push) {
    return function () {
        push.call(this);
        const renderer = this._renderer;
        renderer._savedStates2[(renderer._depth - 1) % MAX_SAVED_STATES] = renderer._state2;
    };
}

/** @type {(pop: () => void) => (this: P5) => void} */
function alsoRestoring(pop) {
    return function () {
        const renderer = this._renderer, depth = renderer?._depth;
        pop.call(this);
        if (!depth) return;
        const saved = renderer._savedStates2[(depth - 1) % MAX_SAVED_STATES];
        const { strokes } = renderer._state2;
        const keepsStrokes = renderer.isP3D && strokes !== saved.strokes;
        adopt(this, keepsStrokes ? { ...saved, strokes } : saved);
        if (keepsStrokes) sendStrokes(this, strokes);
    };
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    const { _applyAttributes, _beginDraw } = fn;
    Object.assign(fn, {
        push: alsoSaving(fn.push),
        pop: alsoRestoring(fn.pop),
        _saveState: alsoSaving(fn._saveState),
        _restoreState: alsoRestoring(fn._restoreState),
    });
    /** @type {(this: P5, changes: Partial<State>) => void} */
    fn._change = function (changes) {
        adopt(this, { ...this._renderer._state2, ...changes });
    };
    // Every new renderer passes through here.
    fn._applyAttributes = function () {
        _applyAttributes.call(this);
        if (!this._renderer || this._renderer._state2) return;
        this._renderer._savedStates2 = [];
        adopt(this, defaults(fn, this._renderer.isP3D));
    };
    // A shader that was chosen in set-up still follows its uniforms' functions.
    fn._beginDraw = function () {
        _beginDraw.call(this);
        this._renderer._state2.fillShader?._updateUniforms();
        this._renderer._state2.strokeShader?._updateUniforms();
    };
}

module.exports = { install };
