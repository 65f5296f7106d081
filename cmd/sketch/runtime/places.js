// Turns the engine's stacks into places in the sketch's own files.
'use strict';

/**
 * @typedef {import('./host.js').Place} Place
 * @typedef {{ name: string, path: string, line: number, column: number }} StackFrame
 */

const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

/** @type {Map<string, { text: string, lines?: string[], shift: number }>} */
const sources = new Map();

/**
 * @param {string} path
 * @param {string} text The file as its author wrote it.
 * @param {number} [shift] The length of what was put before its first line to run it.
 */
function addSource(path, text, shift = 0) {
    sources.set(path, { text, shift });
}

/** @type {(path: string, line: number) => string} */
function lineOf(path, line) {
    const source = sources.get(path);
    if (source) source.lines ??= source.text.split('\n');
    return source?.lines?.[line - 1] ?? '';
}

/**
 * The frames of an error's stack that lie in the sketch or its libraries, innermost first.
 * @param {unknown} stack
 * @returns {StackFrame[]}
 */
function ownFrames(stack) {
    return String(stack).split('\n').flatMap(text => {
        const [, name, path, line, column] = text.match(/^([^@]*)@(.*):(\d+):(\d+)$/) ?? [];
        const source = sources.get(path);
        if (!source) return [];
        const shift = line === '1' ? source.shift : 0;
        return [{ name, path, line: +line, column: Math.max(+column - shift, 1) }];
    });
}

/**
 * The engine points just past the name that it failed on, or at the bracket of a call. This widens
 * that to the name.
 * @param {StackFrame} frame
 * @returns {Place}
 */
function placeOfFrame({ path, line, column }) {
    const text = lineOf(path, line);
    let start = Math.min(column - 1, text.length), end = start;
    while (start > 0 && NAME_CHARACTER.test(text[start - 1])) start--;
    while (end < text.length && NAME_CHARACTER.test(text[end])) end++;
    return { path, line, text, start, end };
}

/** @type {(path: string, source: string, start: number, end: number) => Place} */
function placeInText(path, source, start, end) {
    const line = source.slice(0, start).split('\n').length;
    const offset = source.slice(0, start).lastIndexOf('\n') + 1;
    const [text] = source.slice(offset).split('\n', 1);
    return { path, line, text, start: start - offset, end: end - offset };
}

/**
 * Where a line of a string is written in the sketch, if it stands in just one place.
 * @param {string} line
 * @param {number} column From 0.
 */
function findLine(line, column) {
    const wanted = line.trim(), indent = line.indexOf(wanted);
    const holders = [...sources].filter(([, { text }]) => text.includes(wanted));
    if (holders.length !== 1) return undefined;
    const [[path, { text }]] = holders;
    const start = text.indexOf(wanted), at = start + Math.max(column - indent, 0);
    return start === text.lastIndexOf(wanted) ? placeInText(path, text, at, at + 1) : undefined;
}

/** Where the sketch's running code is, if any is running. */
function currentPlace() {
    const [frame] = ownFrames(new Error().stack);
    return frame && placeOfFrame(frame);
}

module.exports = {
    addSource, lineOf, ownFrames, placeOfFrame, placeInText, findLine, currentPlace,
};
