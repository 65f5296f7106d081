// Reads data: URLs.
'use strict';

const host = require('./host.js');

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PERCENT = 0x25;

/** @param {Uint8Array} text */
function decodeBase64(text) {
    const values = new Int8Array(256).fill(-1);
    for (let i = 0; i < BASE64_DIGITS.length; i++) values[BASE64_DIGITS.charCodeAt(i)] = i;
    const bytes = new Uint8Array(text.length);
    let count = 0, bits = 0, bitCount = 0;
    for (const character of text) {
        if (values[character] < 0) continue;
        bits = (bits << 6) | values[character];
        bitCount += 6;
        if (bitCount >= 8) bytes[count++] = bits >> (bitCount -= 8);
    }
    return bytes.slice(0, count);
}

/** @param {Uint8Array} text */
function decodeEscapes(text) {
    const bytes = new Uint8Array(text.length);
    let count = 0;
    for (let i = 0; i < text.length; i++) {
        const digits = text[i] === PERCENT ? String.fromCharCode(text[i + 1], text[i + 2]) : '';
        const isEscape = digits !== '' && /^[\da-f]{2}$/i.test(digits);
        bytes[count++] = isEscape ? parseInt(digits, 16) : text[i];
        if (isEscape) i += 2;
    }
    return bytes.slice(0, count);
}

/** @param {string} url */
function decodeDataUrl(url) {
    const comma = url.indexOf(',');
    if (comma < 0) throw new TypeError('a data: URL needs a comma before its content');
    const header = url.slice('data:'.length, comma);
    const bytes = decodeEscapes(host.encodeUtf8(url.slice(comma + 1)));
    const type = header.replace(/;base64$/i, '');
    return { bytes: type === header ? bytes : decodeBase64(bytes), type: type || 'text/plain' };
}

module.exports = { decodeDataUrl };
