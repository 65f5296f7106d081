// Version 2's strokeMode(). On a WEBGL canvas pop() restores neither that nor the cap or join.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { forward } = require('../drawing/forward.js');

const NAMES = /** @type {const} */ (['strokeCap', 'strokeJoin', 'strokeMode']);

const rows = commands([...NAMES]);

/**
 * @param {P5} owner
 * @param {import('./state.js').State['strokes']} strokes
 */
function sendStrokes(owner, strokes) {
    for (const name of NAMES) rows[name].send(owner._renderer._handle, 1, strokes[name]);
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    for (const name of NAMES) {
        const send = forward(name);
        /** @type {(this: P5, value?: string) => unknown} */
        fn[name] = function (value) {
            const { isP3D, _state2: state } = this._renderer;
            if (value === undefined) return state.strokes[name];
            if (value !== state.strokes[name])
                this._change({ strokes: { ...state.strokes, [name]: value } });
            return isP3D || name !== 'strokeMode' ? send.call(this, value) : this;
        };
    }

    // A simple stroke of vertices is black, and in p5.js a line is made of vertices.
    const { line } = fn;
    /** @type {(this: P5, ...values: number[]) => P5} */
    fn.line = function (...values) {
        const renderer = this._renderer;
        if (!renderer?.isP3D || renderer._state2.strokes.strokeMode !== this.SIMPLE)
            return line.apply(this, values);
        const size = values.length >= 6 ? 3 : 2;
        this.beginShape(this.LINES);
        for (const at of [0, size]) this.vertex(...values.slice(at, at + size));
        this.endShape();
        return this;
    };
}

module.exports = { install, sendStrokes };
