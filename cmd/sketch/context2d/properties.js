// The properties of a 2D context. Their values are native, since p5.js's functions change them too.
'use strict';

const { contextRow, native } = require('./idl.js');
const { Paint, colorNumber, noteAssigned, toStyle } = require('./paints.js');

/**
 * @typedef {import('../bridge/queue.js').Command} Command
 * @typedef {import('../bridge/native.js').Handle} Handle
 * @typedef {object} Property
 * @property {(row: Command, canvas: Handle, value: any) => void} write Ignores a bad value.
 * @property {(stored: any) => unknown} read
 */

const MAX_FLOAT = 3.4028234663852886e38;

/** @param {unknown} stored */
const unchanged = stored => stored;

/** @type {(least: number, most: number, read: Property['read']) => Property} */
const number = (least, most, read) => ({
    write(row, canvas, value) {
        if (value >= least && value <= most) row.send(canvas, 1, +value);
    },
    read,
});

/** @type {(least: number) => Property} A browser keeps these as floats. */
const length = least =>
    number(least, Number.MAX_VALUE, stored =>
        Math.fround(Math.max(-MAX_FLOAT, Math.min(stored, MAX_FLOAT))));

/**
 * @param {string[]} names
 * @param {number[]} values By default, the names are in the order of their enum.
 * @returns {Property}
 */
function keyword(names, values = names.map((_, index) => index)) {
    const byName = new Map(names.map((name, index) => [name, values[index]]));
    return {
        write(row, canvas, name) {
            const value = byName.get(`${name}`);
            if (value !== undefined) row.send(canvas, 1, value);
        },
        read: stored => names[values.indexOf(stored)] ?? 'normal',
    };
}

/** @type {Property} */
const text = { write: (row, canvas, value) => row.sendAll(canvas, [`${value}`]), read: unchanged };

/** @type {Property} */
const truth = { write: (row, canvas, value) => row.send(canvas, 1, value ? 1 : 0), read: Boolean };

/** @type {Property} */
const color = {
    write(row, canvas, value) {
        const packed = colorNumber(`${value}`);
        if (packed >= 0) row.send(canvas, 1, packed);
    },
    read: unchanged,
};

/** @type {Property} */
const paint = {
    write(row, canvas, value) {
        if (value instanceof Paint) {
            noteAssigned(value);
            row.sendAll(canvas, [value._handle]);
        } else {
            color.write(row, canvas, value);
        }
    },
    read: toStyle,
};

/** @type {Record<string, Property>} */
const PROPERTIES = {
    fillStyle: paint,
    strokeStyle: paint,
    lineWidth: length(Number.MIN_VALUE),
    lineCap: keyword(['butt', 'round', 'square']),
    lineJoin: keyword(['miter', 'round', 'bevel']),
    miterLimit: length(Number.MIN_VALUE),
    lineDashOffset: length(-Number.MAX_VALUE),
    // The native alpha is a float, whose seventh digit is the last that was given.
    globalAlpha: number(0, 1, stored => Number(stored.toPrecision(7))),
    globalCompositeOperation: keyword(native.compositeNames()),
    shadowColor: color,
    shadowBlur: length(0),
    shadowOffsetX: length(-Number.MAX_VALUE),
    shadowOffsetY: length(-Number.MAX_VALUE),
    filter: text,
    imageSmoothingEnabled: truth,
    imageSmoothingQuality: keyword(['low', 'medium', 'high']),
    font: text,
    textAlign: keyword(['start', 'end', 'left', 'right', 'center']),
    textBaseline: keyword(['alphabetic', 'top', 'hanging', 'middle', 'ideographic', 'bottom']),
    fontKerning: keyword(['auto', 'normal', 'none']),
    fontStretch: keyword(
        ['ultra-condensed', 'extra-condensed', 'condensed', 'semi-condensed', 'normal',
            'semi-expanded', 'expanded', 'extra-expanded', 'ultra-expanded'],
        [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200],
    ),
    fontVariantCaps: text,
    letterSpacing: text,
    wordSpacing: text,
    textRendering: text,
    direction: text,
};

/** @param {{ _target: Handle }} prototype */
function defineProperties(prototype) {
    for (const [name, { write, read }] of Object.entries(PROPERTIES)) {
        const row = contextRow(name);
        Object.defineProperty(prototype, name, {
            configurable: true,
            /** @this {typeof prototype} */
            get() {
                return read(row.call(this._target));
            },
            /** @this {typeof prototype} */
            set(/** @type {unknown} */ value) {
                write(row, this._target, value);
            },
        });
    }
}

module.exports = { defineProperties };
