// Blobs and files in memory, and the URLs that stand for them.
'use strict';

const { objectUrls } = require('../runtime/files.js');
const encoding = require('./encoding.js');
const { Event, EventTarget } = require('./events.js');

/** @type {(part: unknown) => Uint8Array} */
function bytesOfPart(part) {
    if (part instanceof Blob) return part._bytes;
    if (part instanceof ArrayBuffer || ArrayBuffer.isView(part)) return encoding.viewBytes(part);
    return encoding.encodeUtf8(String(part));
}

class Blob {
    /**
     * @param {Iterable<unknown>} [parts]
     * @param {{ type?: string }} [options]
     */
    constructor(parts = [], { type = '' } = {}) {
        const pieces = Array.from(parts, bytesOfPart);
        this.size = pieces.reduce((size, piece) => size + piece.length, 0);
        this.type = String(type).toLowerCase();
        this._bytes = new Uint8Array(this.size);
        let at = 0;
        for (const piece of pieces) {
            this._bytes.set(piece, at);
            at += piece.length;
        }
    }

    /** @type {(start?: number, end?: number, type?: string) => Blob} */
    slice(start, end, type) {
        return new Blob([this._bytes.subarray(start, end)], { type });
    }

    async text() {
        return new encoding.TextDecoder().decode(this._bytes);
    }

    async bytes() {
        return this._bytes.slice();
    }

    async arrayBuffer() {
        return this._bytes.slice().buffer;
    }

    _toDataUrl() {
        const type = this.type || 'application/octet-stream';
        return `data:${type};base64,${encoding.encodeBase64(this._bytes)}`;
    }
}

class File extends Blob {
    /**
     * @param {Iterable<unknown>} parts
     * @param {string} name
     * @param {{ type?: string }} [options]
     */
    constructor(parts, name, options) {
        super(parts, options);
        this.name = String(name);
        this.lastModified = Date.now();
    }
}

class FileReader extends EventTarget {
    readyState = 0;
    /** @type {unknown} */
    result = null;

    /** @param {Blob} blob */
    readAsText(blob) {
        this._read(blob.text());
    }

    /** @param {Blob} blob */
    readAsArrayBuffer(blob) {
        this._read(blob.arrayBuffer());
    }

    /** @param {Blob} blob */
    readAsDataURL(blob) {
        this._read(blob._toDataUrl());
    }

    /** @param {unknown} result or a promise of it */
    async _read(result) {
        this.readyState = 1;
        this.result = await result;
        this.readyState = 2;
        for (const type of ['load', 'loadend']) this.dispatchEvent(new Event(type));
    }
}

let urlCount = 0;

/** @param {Blob} blob */
function createObjectURL(blob) {
    const url = `blob:null/${++urlCount}`;
    objectUrls.set(url, { bytes: blob._bytes, type: blob.type });
    return url;
}

/** @param {string} url */
function revokeObjectURL(url) {
    objectUrls.delete(url);
}

module.exports = { Blob, File, FileReader, createObjectURL, revokeObjectURL };
