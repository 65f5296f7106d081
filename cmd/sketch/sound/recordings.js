// Loads the sounds that a sketch may play. The first gives the movie its sound track.
'use strict';

const files = require('../runtime/files.js');
const { warn } = require('../runtime/host.js');
const { output, silence } = require('./graph.js');
const { SAMPLE_RATE, native } = require('./native.js');

/** @typedef {import('./native.js').Channels} Channels */

/** @type {Map<string, Channels>} By path, since sketches load one file for each of many objects. */
const decoded = new Map();

/** @type {(first: number, count: number) => Channels} */
const renderOutput = (first, count) => output._render(first, count) ?? silence(count);

function startSoundTrack() {
    if (native.record(renderOutput)) return;
    warn('a video has a sound track only if set-up loads a sound, so this one is not heard');
}

/** @param {string} url */
function loadRecording(url) {
    const content = files.contentOf(url);
    const path = content ? url : files.locate(url);
    const channels = decoded.get(path) ??
        native.decode(content?.bytes ?? path, content ? 'a data or object URL' : url);
    decoded.set(path, channels);
    startSoundTrack();
    return channels;
}

/**
 * The channels as Web Audio's AudioBuffer.
 * @param {Channels} channels
 */
function toAudioBuffer(channels, sampleRate = SAMPLE_RATE) {
    const length = channels[0]?.length ?? 0;
    return {
        length, sampleRate, duration: length / sampleRate, numberOfChannels: channels.length,
        getChannelData: (/** @type {number} */ index) => channels[index],
        /** @type {(samples: Float32Array, index: number, offset?: number) => void} */
        copyToChannel: (samples, index, offset) => channels[index].set(samples, offset),
    };
}

module.exports = { loadRecording, startSoundTrack, toAudioBuffer };
