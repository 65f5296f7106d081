// Words what a sketch has thrown: the message, the place and the sketch's own stack.
'use strict';

const host = require('../runtime/host.js');
const { inspect } = require('../runtime/inspect.js');
const { ownFrames, placeOfFrame } = require('../runtime/places.js');

/**
 * @typedef {import('../runtime/host.js').Place} Place
 * @typedef {{ message: string, place?: Place, stack: string[] }} Mistake
 */

const MAX_STACK_LINES = 10;

/** @type {WeakMap<object, Place>} For errors whose stacks do not lead to their cause. */
const knownPlaces = new WeakMap();

/**
 * @param {string} message
 * @param {Place} [place]
 */
function errorAt(message, place) {
    const error = new Error(message);
    if (place) knownPlaces.set(error, place);
    return error;
}

/** @param {Error} error */
function messageOf({ name, message }) {
    const { hintForGlobal, hintForMethod } = require('./hints.js');
    const [, variable] = String(message).match(/^Can't find variable: (.*)/) ?? [];
    if (variable) return `${variable} is not defined${hintForGlobal(variable)}`;
    const [, callee] = String(message).match(/^(.*) is not a function\. \(In '/s) ?? [];
    if (callee) return `${callee} is not a function${hintForMethod(callee)}`;
    if (message === 'Maximum call stack size exceeded.') {
        return 'calls are nested too deeply; does a recursion never end?';
    }
    const text = String(message).replace(/\.$/, '');
    return name === 'Error' && text ? text : `${name}: ${text}`;
}

/** @param {import('../runtime/places.js').StackFrame[]} frames */
function stackLines(frames) {
    /** @type {{ text: string, count: number }[]} */
    const runs = [];
    for (const frame of frames) {
        const where = `${frame.path}:${frame.line}:${placeOfFrame(frame).start + 1}`;
        const isNamed = frame.name !== '' && frame.name !== 'global code';
        const text = isNamed ? `at ${frame.name} (${where})` : `at ${where}`;
        const last = runs.at(-1);
        if (last?.text === text) last.count++;
        else runs.push({ text, count: 1 });
    }
    const lines = runs.map(({ text, count }) => (count > 1 ? `${text}, repeatedly` : text));
    return lines.length > MAX_STACK_LINES ? [...lines.slice(0, MAX_STACK_LINES), '...'] : lines;
}

/**
 * @param {unknown} thrown
 * @returns {Mistake}
 */
function describe(thrown) {
    if (!(thrown instanceof Error)) return { message: `uncaught ${inspect(thrown)}`, stack: [] };
    const frames = ownFrames(thrown.stack);
    const place = knownPlaces.get(thrown) ?? (frames[0] && placeOfFrame(frames[0]));
    const stack = frames.length > 1 ? stackLines(frames) : [];
    return { message: messageOf(thrown), place, stack };
}

/** @type {string[]} */
const survived = [];

/**
 * Warns of a mistake that the page outlives, and keeps it to repeat with a later error.
 * @param {unknown} thrown
 * @param {string} consequence
 */
function survive(thrown, consequence) {
    const { message, place } = describe(thrown);
    host.warn(`${message} (${consequence})`, place);
    survived.push(`earlier${place ? `, at ${place.path}:${place.line}` : ''}: ${message}`);
}

/**
 * @param {unknown} thrown
 * @param {number} frame 0 before the first.
 * @returns {{ message: string, place?: Place, notes: string }}
 */
function describeFatal(thrown, frame) {
    const { message, place, stack } = describe(thrown);
    const notes = [...stack, ...survived].map(line => `\n${line}`).join('');
    return { message, place, notes: (frame > 0 ? ` (in frame ${frame})` : '') + notes };
}

module.exports = { errorAt, survive, describeFatal };
