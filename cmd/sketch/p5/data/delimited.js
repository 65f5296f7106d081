// Reads and writes comma-separated values, and those with another separator.
'use strict';

/**
 * A field in double quotes may hold separators, line ends and doubled quotes. Blank lines are
 * left out.
 * @param {string} text
 * @param {string} separator one character
 * @returns {string[][]}
 */
function parseDelimited(text, separator) {
    /** @type {string[][]} */
    const records = [];
    let record = [];
    for (let at = 0; at <= text.length; at++) {
        let field = '';
        if (text[at] === '"') {
            const end = closingQuote(text, at);
            field = text.slice(at + 1, end).replaceAll('""', '"');
            at = end + 1;
        }
        const start = at;
        while (at < text.length && text[at] !== separator && text[at] !== '\n' && text[at] !== '\r')
            at++;
        record.push(field + text.slice(start, at));
        if (text[at] === separator) continue;
        if (record.length > 1 || record[0] !== '') records.push(record);
        record = [];
    }
    return records;
}

/**
 * @param {string} text
 * @param {number} opening where the quote stands
 */
function closingQuote(text, opening) {
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
    if (at >= 0) return at;
    const line = text.slice(0, opening).split('\n').length;
    throw new SyntaxError(`the quote on line ${line} is never closed`);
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

module.exports = { parseDelimited, formatDelimited };
