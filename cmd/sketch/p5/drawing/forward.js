// Makes p5.js's functions from the rows of the table of commands, which read their arguments.
'use strict';

const { Command } = require('../../bridge/queue.js');
const { readColor, rgba } = require('../color/read.js');

/** @typedef {(this: P5, ...values: any[]) => any} Method */

/**
 * The handle of the canvas that `owner` draws on. It throws, as p5.js does, if the command needs a
 * WEBGL canvas and this is none.
 * @param {P5} owner An instance or a graphics.
 * @param {Command} command
 * @returns {import('../../bridge/native.js').Handle}
 */
function canvasFor(owner, command) {
    const renderer = owner._renderer;
    if (!renderer) throw new Error(`${command.name}() needs a canvas; call it in setup() or later`);
    command.row();
    if (command.needsWebgl && !renderer.isP3D) {
        throw new Error(`${command.name}() needs a canvas that was created with WEBGL`);
    }
    return renderer._handle;
}

/**
 * A function that queues the command with up to eight arguments, and returns `this`.
 * @param {string} name
 * @returns {Method}
 */
function forward(name) {
    const command = new Command(name);
    return function (a, b, c, d, e, f, g, h) {
        const canvas = canvasFor(this, command);
        if (arguments.length <= 6) command.send(canvas, arguments.length, a, b, c, d, e, f);
        else command.sendAll(canvas, [a, b, c, d, e, f, g, h]);
        return this;
    };
}

/**
 * The same for a command that may take over eight arguments.
 * @param {string} name
 * @param {number[]} [angles] Which of them are angles, in the current angleMode().
 * @returns {Method}
 */
function forwardAll(name, angles = []) {
    const command = new Command(name);
    return function (...values) {
        for (let i = 0; i < angles.length; i++) {
            const at = angles[i];
            if (values[at] !== undefined) values[at] = this._toRadians(values[at]);
        }
        command.sendAll(canvasFor(this, command), values);
        return this;
    };
}

/**
 * The same for a command whose first argument is an angle, and which has at most one more.
 * @param {string} name
 * @returns {Method}
 */
function forwardAngle(name) {
    const command = new Command(name);
    return function (angle, axis) {
        const canvas = canvasFor(this, command);
        command.send(canvas, axis === undefined ? 1 : 2, this._toRadians(angle), axis);
        return this;
    };
}

/**
 * Queues the command with the colour that readColor() has just read.
 * @param {P5} owner
 * @param {Command} command
 */
function sendColor(owner, command) {
    command.send(canvasFor(owner, command), 4, rgba[0], rgba[1], rgba[2], rgba[3]);
}

/**
 * The same as forward() for a command that takes a colour, in the current colorMode().
 * @param {string} name
 * @param {Command} [otherwise] Is queued in its place if a channel is NaN.
 * @returns {Method}
 */
function forwardColor(name, otherwise) {
    const command = new Command(name);
    return function (a, b, c, d) {
        const owner = /** @type {import('../color/mode.js').ColorOwner & P5} */ (this);
        if (readColor(owner, arguments.length, a, b, c, d)) sendColor(this, command);
        else otherwise?.send(canvasFor(this, otherwise), 0);
        return this;
    };
}

/**
 * A function that runs the command at once, and returns its result.
 * @param {string} name
 * @returns {Method}
 */
function forwardQuery(name) {
    const command = new Command(name);
    return function (...values) {
        return command.attempt(canvasFor(this, command), ...values);
    };
}

/**
 * Defines a function of each name on `fn`.
 * @param {P5} fn
 * @param {(name: string) => Method} make
 * @param {string[]} names
 */
function define(fn, make, names) {
    for (const name of names) fn[name] = make(name);
}

module.exports = {
    canvasFor, define, forward, forwardAll, forwardAngle, forwardColor, forwardQuery,
};
