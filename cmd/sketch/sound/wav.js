// Writes sound as a 16-bit WAV file.
'use strict';

const { SAMPLE_RATE } = require('./native.js');

const HEADER_BYTES = 44, FORMAT_BYTES = 16, PCM = 1, BITS = 16;

/** @param {import('./native.js').Channels} channels */
function encodeWav(channels) {
    const blockBytes = (channels.length * BITS) / 8, dataBytes = channels[0].length * blockBytes;
    const view = new DataView(new ArrayBuffer(HEADER_BYTES + dataBytes));
    /** @param {string} text Four letters. */
    const tag = text => [...text].reduceRight((word, each) => word * 256 + each.charCodeAt(0), 0);
    const header = [
        tag('RIFF'), view.byteLength - 8, tag('WAVE'),
        tag('fmt '), FORMAT_BYTES, PCM | (channels.length << 16), SAMPLE_RATE,
        SAMPLE_RATE * blockBytes, blockBytes | (BITS << 16),
        tag('data'), dataBytes,
    ];
    header.forEach((word, index) => view.setUint32(4 * index, word, true));
    channels.forEach((samples, side) => samples.forEach((sample, index) => {
        const level = Math.min(Math.max(Math.round(sample * 0x8000), -0x8000), 0x7fff);
        view.setInt16(HEADER_BYTES + index * blockBytes + 2 * side, level, true);
    }));
    return new Uint8Array(view.buffer);
}

module.exports = { encodeWav };
