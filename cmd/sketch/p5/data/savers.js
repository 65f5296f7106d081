// Saves text, JSON and tables, and chooses among all savers for save().
'use strict';

const { Blob } = require('../../page/blob.js');
const { escapeAttribute } = require('../../page/serialize.js');
const { contentOf } = require('../../runtime/files.js');
const host = require('../../runtime/host.js');
const { formatDelimited } = require('./delimited.js');
const { Table } = require('./table.js');

/** @param {unknown} name */
function extensionOf(name) {
    return typeof name === 'string' ? (/\.([^./]*)$/.exec(name)?.[1] ?? '') : '';
}

/**
 * @param {string} [name]
 * @param {unknown} [extension] added unless the name already ends in it
 * @returns {[name: string, extension: string]}
 */
function checkFileExtension(name, extension) {
    const base = String(name || 'untitled');
    if (typeof extension !== 'string' || !extension) return [base, extensionOf(base)];
    return [extensionOf(base) === extension ? base : `${base}.${extension}`, extension];
}

/**
 * @param {Blob | string} data a blob, its URL, or a data URL
 * @param {string} [name]
 * @param {string} [extension]
 */
function downloadFile(data, name, extension) {
    const bytes = data instanceof Blob ? data._bytes : contentOf(data)?.bytes;
    if (bytes) host.save(checkFileExtension(name, extension)[0], bytes);
}

/**
 * @param {unknown[]} parts
 * @param {string} [name]
 * @param {string} [extension]
 */
function writeFile(parts, name, extension) {
    downloadFile(new Blob(parts), name, extension);
}

class PrintWriter {
    /**
     * @param {string} name
     * @param {string} [extension]
     */
    constructor(name, extension) {
        this.name = name;
        this.content = '';
        this._extension = extension;
    }

    /** @param {unknown} data */
    write(data) {
        this.content += data;
    }

    /** @param {unknown} data */
    print(data) {
        this.content += `${data}\n`;
    }

    clear() {
        this.content = '';
    }

    close() {
        writeFile([this.content], this.name, this._extension);
        this.clear();
    }
}

/** @type {(value: unknown, name?: string, isCompact?: unknown) => void} */
function saveJSON(value, name, isCompact) {
    writeFile([JSON.stringify(value, undefined, isCompact ? 0 : 2), '\n'], name, 'json');
}

/** @type {(lines: Iterable<unknown>, name?: string, extension?: string, crlf?: boolean) => void} */
function saveStrings(lines, name, extension, crlf) {
    const parts = Array.from(lines, line => `${line}${crlf ? '\r\n' : '\n'}`);
    writeFile(parts, name, extension || 'txt');
}

/** @param {unknown[][]} records */
function formatHtmlTable(records) {
    /** @param {unknown} value */
    const cell = value => `<td>${escapeAttribute(String(value ?? ''))}</td>`;
    const rows = records.map(record => `<tr>${record.map(cell).join('')}</tr>\n`);
    return `<!doctype html>\n<meta charset="utf-8">\n<table>\n${rows.join('')}</table>\n`;
}

/** @type {(table: Table, name?: string, format?: string) => void} */
function saveTable(table, name, format) {
    const extension = format ?? (extensionOf(name) || 'csv');
    const records = [table.columns, ...table.getArray()];
    const text = extension === 'html'
        ? formatHtmlTable(records)
        : formatDelimited(records, extension === 'tsv' ? '\t' : ',');
    writeFile([text], name, extension);
}

/**
 * @this {P5}
 * @param {unknown} [subject] or the name of a picture of the canvas
 * @param {string} [name]
 * @param {string} [option]
 */
function save(subject, name, option) {
    const extension = option ?? extensionOf(name);
    const picture = /** @type {{ canvas?: unknown, elt?: unknown } | undefined} */ (subject);
    if (subject === undefined) this.saveCanvas();
    else if (typeof subject === 'string' && name === undefined) this.saveCanvas(subject);
    else if (picture?.canvas) this.saveCanvas(picture.canvas, name, option);
    else if (extensionOf(name) === 'json' || extension === 'json') saveJSON(subject, name, option);
    else if (subject instanceof Table) saveTable(subject, name, option);
    else if (Array.isArray(subject)) saveStrings(subject, name, extension);
    else if (typeof subject === 'string') saveStrings([subject], name, extension);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.PrintWriter = PrintWriter;
    Object.assign(fn, { save, saveJSON, saveStrings, saveTable, writeFile, downloadFile });
    Object.assign(fn, { saveJSONObject: saveJSON, saveJSONArray: saveJSON });
    fn._checkFileExtension = checkFileExtension;
    /** @type {(name: string, extension?: string) => PrintWriter} */
    fn.createWriter = (name, extension) => new PrintWriter(name, extension);
}

module.exports = { install, saveJSON, writeFile, checkFileExtension };
