// Math.random and crypto, as one seeded stream: mulberry32.
'use strict';

const { settings } = require('./host.js');

const state = new Int32Array(1);

function restart() {
    state[0] = settings.seed;
}

function random() {
    const counter = (state[0] = (state[0] + 0x6d2b79f5) | 0);
    let bits = Math.imul(counter ^ (counter >>> 15), counter | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
}

/**
 * @template {ArrayBufferView} T
 * @param {T} array
 */
function getRandomValues(array) {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    for (let i = 0; i < bytes.length; i++) bytes[i] = 256 * Math.random();
    return array;
}

function randomUUID() {
    const bytes = getRandomValues(new Uint8Array(16));
    bytes[6] = (bytes[6] & 0x0f) | 0x40; // version 4
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    const digits = Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('');
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** @param {object} global */
function install(global) {
    restart();
    Math.random = random;
    Object.assign(global, { crypto: { getRandomValues, randomUUID } });
}

module.exports = { install, restart };
