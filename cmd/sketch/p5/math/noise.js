// Value noise over a table of random numbers. As in p5.js, all instances share the table.
'use strict';

const { nextState, fractionOf, stateFromSeed } = require('./random.js');

const TABLE_SIZE = 4096;
// How far apart in the table the neighbours along y and z are.
const ROW = 16;
const LAYER = 256;

// The start is repeated after the end, so that a cell's eight corners need no wrapping.
const table = new Float64Array(TABLE_SIZE + LAYER + ROW + 1);
const settings = { octaves: 4, falloff: 0.5, isSeeded: false, seed: 0, hasTable: false };

// Filling is put off until noise is asked for, since most sketches never do.
function fillTable() {
    let state = settings.seed;
    for (let i = 0; i < TABLE_SIZE; i++) {
        state = nextState(state);
        table[i] = settings.isSeeded ? fractionOf(state) : Math.random();
    }
    table.copyWithin(TABLE_SIZE, 0);
    settings.hasTable = true;
}

/**
 * @param {number} at
 * @param {number} easedX
 * @param {number} easedY
 */
function sampleLayer(at, easedX, easedY) {
    const near = table[at] + easedX * (table[at + 1] - table[at]);
    const far = table[at + ROW] + easedX * (table[at + ROW + 1] - table[at + ROW]);
    return near + easedY * (far - near);
}

/**
 * Each axis is eased by (1 - cos(pi * t)) / 2, where t is the place within the cell. An octave
 * doubles t and wraps it, so its cosine follows from the last by the double-angle formula. That
 * formula multiplies rounding errors by up to four, so every fourth octave starts afresh.
 * @param {number} x
 * @param {number} [y]
 * @param {number} [z]
 */
function noise(x, y = 0, z = 0) {
    if (!settings.hasTable) fillTable();
    const sizeX = Math.abs(x), sizeY = Math.abs(y), sizeZ = Math.abs(z);
    let cellX = sizeX | 0, cellY = sizeY | 0, cellZ = sizeZ | 0;
    let withinX = sizeX - Math.floor(sizeX);
    let withinY = sizeY - Math.floor(sizeY);
    let withinZ = sizeZ - Math.floor(sizeZ);
    let cosX = 1, cosY = 1, cosZ = 1;
    let sum = 0, amplitude = 0.5;
    for (let octave = 0; octave < settings.octaves; octave++) {
        if ((octave & 3) === 0) {
            cosX = Math.cos(withinX * Math.PI);
            cosY = withinY === 0 ? 1 : Math.cos(withinY * Math.PI);
            cosZ = withinZ === 0 ? 1 : Math.cos(withinZ * Math.PI);
        }
        const at = (cellX + (cellY << 4) + (cellZ << 8)) & (TABLE_SIZE - 1);
        const easedX = 0.5 * (1 - cosX), easedY = 0.5 * (1 - cosY);
        let value = sampleLayer(at, easedX, easedY);
        if (withinZ !== 0)
            value += 0.5 * (1 - cosZ) * (sampleLayer(at + LAYER, easedX, easedY) - value);
        sum += amplitude * value;
        amplitude *= settings.falloff;

        // Carries are computed without branches, which would be mispredicted half the time.
        const carryX = (2 * withinX) | 0, carryY = (2 * withinY) | 0, carryZ = (2 * withinZ) | 0;
        cellX = (cellX << 1) | carryX;
        cellY = (cellY << 1) | carryY;
        cellZ = (cellZ << 1) | carryZ;
        withinX = 2 * withinX - carryX;
        withinY = 2 * withinY - carryY;
        withinZ = 2 * withinZ - carryZ;
        cosX = (2 * cosX * cosX - 1) * (1 - 2 * carryX);
        cosY = (2 * cosY * cosY - 1) * (1 - 2 * carryY);
        cosZ = (2 * cosZ * cosZ - 1) * (1 - 2 * carryZ);
    }
    return sum;
}

/**
 * As in p5.js, a number that is not above 0 changes nothing.
 * @param {number} octaves
 * @param {number} falloff
 */
function noiseDetail(octaves, falloff) {
    if (octaves > 0) settings.octaves = Math.ceil(octaves);
    if (falloff > 0) settings.falloff = Number(falloff);
}

/** @param {number} [seed] */
function noiseSeed(seed) {
    const state = stateFromSeed(seed);
    if (settings.isSeeded && settings.seed === state) return;
    settings.isSeeded = true;
    settings.seed = state;
    settings.hasTable = false;
}

/**
 * Seeds both kinds of chance, unless the sketch has done so itself.
 * @this {P5}
 * @param {number} seed
 */
function _seedByDefault(seed) {
    if (!this._isSeeded) this.randomSeed(seed);
    if (!settings.isSeeded) noiseSeed(seed);
}

module.exports = { noise, noiseDetail, noiseSeed, _seedByDefault };
