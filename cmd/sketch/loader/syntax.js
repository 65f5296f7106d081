// Runs a script, and finds the column of a syntax error, of which the engine gives only the line.
'use strict';

const host = require('../runtime/host.js');
const { lineOf } = require('../runtime/places.js');

const MODULE_STATEMENT = /^\s*(import\s*[\w$*{'"]|export\s)/;
const REDECLARATION = /Can't create duplicate variable.*: '(.+)'/;

const mistakes = () => require('../mistakes/describe.js');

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
 * A script may declare a name that the page already has, which the engine finds only on running it.
 * @param {string} path
 * @param {string} source
 * @param {unknown} thrown
 */
function redeclarationError(path, source, thrown) {
    const [, name] = String(thrown).match(REDECLARATION) ?? [];
    if (!name || !(thrown instanceof SyntaxError)) return null;
    const word = `(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`;
    const declaration = new RegExp(`^(let|const|var|class|function)\\b.*?${word}`);
    const lines = source.split('\n');
    // An indented declaration is likelier to be a local one.
    const line = lines.findIndex(each => declaration.test(each)) + 1 ||
        lines.findIndex(each => declaration.test(each.trimStart())) + 1 || 1;
    const text = lineOf(path, line), start = Math.max(text.search(word), 0);
    const message = `SyntaxError: '${name}' is already declared, by another script or the browser`;
    const place = { path, line, text, start, end: start + name.length };
    return Object.assign(mistakes().errorAt(message, place), { isRedeclaration: true });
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
        if (!error) throw redeclarationError(path, source, thrown) ?? thrown;
        const place = placeOfSyntaxError(path, source, shift, error);
        const message = MODULE_STATEMENT.test(place.text) && /import|export/.test(error.message)
            ? 'import and export need a module; give the script\'s tag type="module"'
            : error.message;
        throw mistakes().errorAt(`SyntaxError: ${message}`, place);
    }
}

module.exports = { evaluate };
