// Reads and writes comma-separated values, and those with another separator.
'use strict';

const { warnOnce } = require('../warn.js');

/**
 * @typedef {object} TableNatives
 * @property {(bytes: Uint8Array, path: string, separator: string, hasHeader: boolean,
 *     keepsCrlf: boolean) => { records: string[][], separator: string }} read
 * @property {(cell: string, separator: string) => number} readNumber Knows decimal commas and
 *     grouped thousands. NaN if there is no number, or it is ambiguous.
 */
const tables = /** @type {TableNatives} */ (natives.tables);

/**
 * `foundSeparator` is set if the file has another than the sketch expects.
 * @param {Uint8Array} bytes
 * @param {string} path
 * @param {string} expected the separator
 * @param {boolean} hasHeader
 * @param {boolean} keepsCrlf
 * @returns {{ records: string[][], foundSeparator?: string }}
 */
function parseDelimited(bytes, path, expected, hasHeader, keepsCrlf) {
    const { records, separator } = tables.read(bytes, path, expected, hasHeader, keepsCrlf);
    if (separator === expected) return { records };
    const name = separator === '\t' ? 'tabs' : `'${separator}'`;
    warnOnce(`'${path}' is separated by ${name}, and is read so; in a browser, p5.js must be told`);
    return { records, foundSeparator: separator };
}

/**
 * p5.js stops at the comma of "1,5". That is kept wherever p5.js could read the table itself.
 * @param {string} cell
 * @param {string} [foundSeparator]
 */
function parseNumber(cell, foundSeparator) {
    if (foundSeparator) return tables.readNumber(cell, foundSeparator);
    const number = parseFloat(cell);
    if (/^\s*[-+]?[\d.]+,\d/.test(cell))
        warnOnce(`as in p5.js, a comma ends a number, so '${cell}' counts as ${number}`, 'comma');
    return number;
}

/**
 * @param {unknown[][]} records
 * @param {string} separator
 */
function formatDelimited(records, separator) {
    /** @param {unknown} value */
    const formatField = value => {
        const text = String(value ?? '');
        const needsQuotes = text.includes(separator) || /^"|[\r\n]/.test(text);
        return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    };
    return records.map(record => `${Array.from(record, formatField).join(separator)}\n`).join('');
}

module.exports = { parseDelimited, parseNumber, formatDelimited };
