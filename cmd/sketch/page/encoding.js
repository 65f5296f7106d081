// Text encodings and Base64. A binary string has one character for each byte.
'use strict';

const { decodeDataUrl } = require('../runtime/data_url.js');
const { DOMException } = require('./exception.js');

/** @typedef {ArrayBufferLike | ArrayBufferView} Bytes */

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

// Where Windows-1252, which browsers use for Latin-1, differs from it: the bytes 80 to 9F.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

// The first two bytes of the UTF-8 sequences of three and of four bytes.
const START_OF_3 = /\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]/.source;
const START_OF_4 = /\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf]/.source;
const TAIL = /[\x80-\xbf]/.source;
const WHOLE = `[\xc2-\xdf]${TAIL}|(?:${START_OF_3})${TAIL}|(?:${START_OF_4})${TAIL}{2}`;
const PARTIAL = `${START_OF_3}|(?:${START_OF_4})${TAIL}?|[\xc2-\xf4]`;
const SEQUENCE = new RegExp(`(${WHOLE})|${PARTIAL}|[\x80-\xff]`, 'g');
const UNFINISHED = new RegExp(`(?:${PARTIAL})$`);

/** @param {Bytes} source */
function viewBytes(source) {
    if (!ArrayBuffer.isView(source)) return new Uint8Array(source);
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** @param {Uint8Array | Uint16Array} codes */
function stringOfCodes(codes) {
    const CHUNK = 8192; // arguments go on the stack
    let text = '';
    for (let at = 0; at < codes.length; at += CHUNK)
        text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + CHUNK));
    return text;
}

/** @param {string} binary */
function bytesOfBinary(binary) {
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
}

/** @param {string} text */
function encodeUtf8(text) {
    return bytesOfBinary(unescape(encodeURIComponent(text.toWellFormed())));
}

/**
 * @param {string} binary
 * @param {boolean} [isFatal] whether bad bytes throw; else they become U+FFFD
 */
function decodeUtf8(binary, isFatal) {
    try {
        return decodeURIComponent(escape(binary));
    } catch {
        if (isFatal) throw new TypeError('the bytes are not valid UTF-8');
        const mended = binary.replace(SEQUENCE, (_, whole) => whole ?? '\xef\xbf\xbd');
        return decodeURIComponent(escape(mended));
    }
}

/** @type {(text: string) => string} a binary string, with %XX decoded */
function percentDecode(text) {
    return stringOfCodes(encodeUtf8(text))
        .replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(parseInt(digits, 16)));
}

class TextEncoder {
    encoding = 'utf-8';

    encode(text = '') {
        return encodeUtf8(String(text));
    }
}

class TextDecoder {
    // The start of a sequence that the last piece of a stream left unfinished.
    _pending = '';
    _isAtStart = true;

    /**
     * @param {string} [label]
     * @param {{ fatal?: boolean, ignoreBOM?: boolean }} [options]
     */
    constructor(label = 'utf-8', { fatal = false, ignoreBOM = false } = {}) {
        if (/^utf-?8$/i.test(label)) this.encoding = 'utf-8';
        else if (/^utf-16(le)?$/i.test(label)) this.encoding = 'utf-16le';
        else if (/^((us-)?ascii|latin1|iso-8859-1|windows-1252)$/i.test(label))
            this.encoding = 'windows-1252';
        else throw new RangeError(`p5render does not support the encoding '${label}'`);
        this.fatal = fatal;
        this.ignoreBOM = ignoreBOM;
    }

    /** @type {(source?: Bytes, options?: { stream?: boolean }) => string} */
    decode(source = new Uint8Array(), { stream = false } = {}) {
        const binary = this._pending + stringOfCodes(viewBytes(source));
        if (this.encoding === 'windows-1252')
            return binary.replace(/[\x80-\x9f]/g, each => WINDOWS_1252[each.charCodeAt(0) - 0x80]);
        const isUtf8 = this.encoding === 'utf-8';
        const unfinished = (stream && UNFINISHED.exec(binary.slice(-3))?.[0].length) || 0;
        const whole = binary.slice(0, binary.length - (isUtf8 ? unfinished : binary.length % 2));
        this._pending = stream ? binary.slice(whole.length) : '';
        const text = isUtf8
            ? decodeUtf8(whole, this.fatal)
            : stringOfCodes(new Uint16Array(bytesOfBinary(whole).buffer));
        const hasMark = this._isAtStart && !this.ignoreBOM && text[0] === '\ufeff';
        this._isAtStart = !stream || (this._isAtStart && text === '');
        return hasMark ? text.slice(1) : text;
    }
}

/** @param {Uint8Array} bytes */
function encodeBase64(bytes) {
    const codes = new Uint8Array(4 * Math.ceil(bytes.length / 3));
    for (let from = 0, to = 0; from < bytes.length; from += 3) {
        const bits = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
        for (let shift = 18; shift >= 0; shift -= 6)
            codes[to++] = BASE64.charCodeAt((bits >> shift) & 63);
    }
    return stringOfCodes(codes.fill('='.charCodeAt(0), Math.ceil((bytes.length * 4) / 3)));
}

/** @param {unknown} binary */
function btoa(binary) {
    if (/[\u0100-\uffff]/.test(String(binary)))
        throw new DOMException('btoa() takes only Latin-1 characters', 'InvalidCharacterError');
    return encodeBase64(bytesOfBinary(String(binary)));
}

/** @param {unknown} text */
function atob(text) {
    const compact = String(text).replace(/[\t\n\f\r ]/g, '');
    const digits = compact.length % 4 === 0 ? compact.replace(/==?$/, '') : compact;
    if (digits.length % 4 === 1 || /[^A-Za-z\d+/]/.test(digits))
        throw new DOMException('the text is not Base64', 'InvalidCharacterError');
    return stringOfCodes(decodeDataUrl(`data:;base64,${digits}`).bytes);
}

module.exports = {
    TextDecoder, TextEncoder, atob, btoa, decodeUtf8, encodeBase64, encodeUtf8, percentDecode,
    viewBytes,
};
