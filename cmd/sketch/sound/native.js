// The native functions of sketch_sound.c, and the clock in samples.
'use strict';

const loop = require('../runtime/loop.js');

/**
 * @typedef {Float32Array[]} Channels One, or left and right.
 * @typedef {object} Natives
 * @property {number} sampleRate
 * @property {string | null} microphone The path of --audio.
 * @property {(pathOrBytes: string | Uint8Array, name: string) => Channels} decode
 * @property {(out: Float32Array, samples: Float32Array, position: number, rate: number,
 *     loopStart: number, loopEnd: number) => void} mix
 * @property {(samples: Float32Array, magnitudes: Float32Array) => void} spectrum
 * @property {(render: (first: number, count: number) => Channels) => boolean} record
 */

const native = /** @type {Natives} */ (natives.sound);

const SAMPLE_RATE = native.sampleRate;
// How far back an analyser may look, in samples.
const MAX_HISTORY = 32768;
// As in samples_of_frames(), so that a sound starts with its frame's first sample.
const ROUNDING_BIAS = 1e-4;

/** @param {unknown} seconds What is no number counts as 0. */
const toSamples = seconds => Math.round((Number(seconds) || 0) * SAMPLE_RATE + ROUNDING_BIAS);

const currentSample = () => toSamples(loop.now() / 1000);

/** @param {unknown} delay In seconds. */
const sampleAfter = delay => currentSample() + Math.max(toSamples(delay), 0);

module.exports = { MAX_HISTORY, SAMPLE_RATE, currentSample, native, sampleAfter, toSamples };
