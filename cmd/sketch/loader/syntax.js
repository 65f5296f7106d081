// Runs a script, and finds the column of a syntax error, of which the engine gives only the line.
'use strict';

const host = require('../runtime/host.js');
const { lineOf } = require('../runtime/places.js');

/**
 * Searches for the shortest start of the source that has the same error.
 * @param {string} path
 * @param {string} source As it was run.
 * @param {number} shift The length of what was put before the file's first line.
 * @param {Error} error
 * @returns {import('../runtime/host.js').Place}
 */
function placeOfSyntaxError(path, source, shift, error) {
    const lines = source.split('\n');
    let line = Math.min(Number(Reflect.get(error, 'line')) || 1, lines.length);
    const isAtEnd = /end of script/.test(error.message);
    while (isAtEnd && line > 1 && lineOf(path, line).trim() === '') line--;
    const text = lineOf(path, line);
    if (isAtEnd) return { path, line, text, start: text.trimEnd().length, end: text.length };

    const skipped = line === 1 ? shift : 0;
    const offset = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, skipped);
    let end = Math.min(lines[line - 1].length - skipped, text.length);
    for (let low = 0; low < end; ) {
        const middle = (low + end) >> 1;
        const other = host.syntaxError(source.slice(0, offset + middle));
        if (other?.message === error.message) end = middle;
        else low = middle + 1;
    }

    const [, quoted, literal] = error.message.match(/'(.+?)'|(".*")/) ?? [];
    const culprit = quoted ?? literal;
    const start = culprit ? text.lastIndexOf(culprit, end - culprit.length) : -1;
    if (start >= 0) return { path, line, text, start, end: start + culprit.length };
    return { path, line, text, start: Math.max(end - 1, 0), end };
}

/**
 * @param {string} path
 * @param {string} source
 * @param {number} [shift] The length of what was put before the file's first line.
 */
function evaluate(path, source, shift = 0) {
    try {
        return host.evaluate(path, source);
    } catch (thrown) {
        const error = thrown instanceof SyntaxError && host.syntaxError(source);
        if (!error) throw thrown;
        const place = placeOfSyntaxError(path, source, shift, error);
        throw require('../mistakes/describe.js').errorAt(`SyntaxError: ${error.message}`, place);
    }
}

module.exports = { evaluate };
