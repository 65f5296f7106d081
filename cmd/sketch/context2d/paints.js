// What a fillStyle may be: a CSS colour, a CanvasGradient or a CanvasPattern.
'use strict';

const { DOMException } = require('../page/exception.js');
const {
    contextRows, exposeInterface, indexSizeError, native, requireArguments, toFiniteNumbers,
} = require('./idl.js');

/** @typedef {import('../bridge/native.js').Handle} Handle */

const rows = contextRows(['addColorStop', 'isSamePaint', 'transformPattern']);

// A sketch that makes a new colour for every shape must not fill the memory.
const MAX_KNOWN_COLORS = 8192;
const MAX_RECENT_PAINTS = 64;

/** @type {Map<string, number>} */
const knownColors = new Map();

/**
 * The number by which rows take a CSS colour. It is negative if the text is no colour.
 * @param {string} text
 */
function colorNumber(text) {
    let number = knownColors.get(text);
    if (number === undefined) {
        if (knownColors.size === MAX_KNOWN_COLORS) knownColors.clear();
        knownColors.set(text, (number = native.parseColor(text)));
    }
    return number;
}

class Paint {
    /** @param {Handle} handle */
    constructor(handle) {
        if (!handle?.keeper) throw new TypeError('only a 2D context makes gradients and patterns');
        this._handle = handle;
    }
}

class CanvasGradient extends Paint {
    /** @type {(offset: number, color: string) => void} */
    addColorStop(offset, color) {
        requireArguments('addColorStop', arguments.length, 2);
        if (!(offset >= 0 && offset <= 1)) {
            toFiniteNumbers('addColorStop', [offset]);
            throw indexSizeError(`addColorStop() needs an offset from 0 to 1, not ${offset}`);
        }
        const number = colorNumber(`${color}`);
        if (number < 0)
            throw new DOMException(`addColorStop() needs a colour, not '${color}'`, 'SyntaxError');
        rows.addColorStop.send(this._handle, 2, +offset, number);
    }
}

class CanvasPattern extends Paint {
    /** @param {import('./matrix.js').MatrixInit} [matrix] */
    setTransform(matrix) {
        rows.transformPattern.sendAll(this._handle, require('./matrix.js').affineOf(matrix));
    }
}

exposeInterface(CanvasGradient);
exposeInterface(CanvasPattern);

/** @type {Paint[]} The last that were assigned, newest first. */
const recentPaints = [];

/** @param {Paint} paint */
function noteAssigned(paint) {
    if (recentPaints[0] === paint) return;
    if (recentPaints.unshift(paint) > MAX_RECENT_PAINTS) recentPaints.pop();
}

/**
 * What reading a style gives. The native state does not keep JavaScript's objects alive, so one
 * that was assigned long ago comes back as a new object for the same paint.
 * @param {string | Handle} style
 */
function toStyle(style) {
    if (typeof style === 'string') return style;
    const known = recentPaints.find(paint => rows.isSamePaint.call(style, paint._handle));
    return known ?? new CanvasGradient(style);
}

module.exports = { CanvasGradient, CanvasPattern, Paint, colorNumber, noteAssigned, toStyle };
