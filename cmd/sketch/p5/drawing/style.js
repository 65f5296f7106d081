// Fills, strokes, modes and clips, and push() and pop().
'use strict';

const { commands } = require('../../bridge/queue.js');
const { handleOf } = require('../../bridge/values.js');
const { canvasFor, define, forward, forwardColor } = require('./forward.js');

// Deeper than this, a sketch has surely left out a pop(), and will never come back.
const MAX_SAVED_STATES = 4096;

const rows = commands(['push', 'pop', 'background', 'keepFill', 'keepStroke', 'backgroundOfFill']);
const sendWeight = forward('strokeWeight');
const backgroundColor = forwardColor('background', rows.backgroundOfFill);

/**
 * The half of push() that is on this side. A framebuffer's begin() needs it too.
 * @this {P5}
 */
function _saveState() {
    const renderer = this._renderer;
    const index = renderer._depth++ % MAX_SAVED_STATES;
    const saved = (renderer._saved[index] ??= { colorMode: '', colorMaxes: null, font: null });
    saved.colorMode = this._colorMode;
    saved.colorMaxes = this._colorMaxes;
    saved.font = renderer._textFont;
}

/** @this {P5} */
function _restoreState() {
    const renderer = this._renderer;
    const saved = renderer._saved[--renderer._depth % MAX_SAVED_STATES];
    this._colorMode = saved.colorMode;
    this._colorMaxes = saved.colorMaxes;
    renderer._textFont = saved.font;
}

/** @this {P5} */
function push() {
    rows.push.send(canvasFor(this, rows.push), 0);
    _saveState.call(this);
}

/** @this {P5} */
function pop() {
    if (!this._renderer?._depth) {
        rows.pop.attempt(canvasFor(this, rows.pop)); // at once, so that its warning has a place
        return;
    }
    rows.pop.send(this._renderer._handle, 0);
    _restoreState.call(this);
}

/** @type {import('./forward.js').Method} */
function background(...values) {
    const [first, alpha] = values;
    const isImage = typeof first === 'object' && first !== null && handleOf(first);
    if (!isImage) return backgroundColor.apply(this, values);
    const opacity = typeof alpha === 'number' ? alpha / 255 : 1;
    rows.background.sendAll(canvasFor(this, rows.background), [first, opacity]);
    return this;
}

/** @type {(this: P5, drawShapes: () => void, options?: object) => void} */
function clip(drawShapes, options) {
    this.beginClip(options);
    try {
        drawShapes();
    } finally {
        this.endClip();
    }
}

/** @type {(this: P5, weight?: number) => P5} */
function strokeWeight(weight = 0) {
    return sendWeight.call(this, weight);
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    fn.fill = forwardColor('fill', rows.keepFill);
    fn.stroke = forwardColor('stroke', rows.keepStroke);
    fn.tint = forwardColor('tint');
    define(fn, forward, [
        'beginClip', 'blendMode', 'clear', 'ellipseMode', 'endClip', 'erase', 'imageMode',
        'noErase', 'noFill', 'noSmooth', 'noStroke', 'noTint', 'rectMode', 'smooth', 'strokeCap',
        'strokeJoin',
    ]);
    Object.assign(fn, { _saveState, _restoreState, push, pop, background, clip, strokeWeight });
}

module.exports = { install };
