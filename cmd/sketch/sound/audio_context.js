// A stand-in for Web Audio's AudioContext. It keeps time and decodes, but its nodes are silent.
'use strict';

const { EventTarget } = require('../page/events.js');
const { warn } = require('../runtime/host.js');
const { SAMPLE_RATE, currentSample, native } = require('./native.js');
const { toAudioBuffer } = require('./recordings.js');

const NODE_KINDS = [
    'Analyser', 'BiquadFilter', 'BufferSource', 'ChannelMerger', 'ChannelSplitter',
    'ConstantSource', 'Convolver', 'Delay', 'DynamicsCompressor', 'Gain', 'IIRFilter',
    'MediaElementSource', 'MediaStreamDestination', 'MediaStreamSource', 'Oscillator', 'Panner',
    'PeriodicWave', 'ScriptProcessor', 'StereoPanner', 'WaveShaper',
];
// With their default values.
const PARAMS = {
    Q: 1, attack: 0.003, delayTime: 0, detune: 0, frequency: 440, gain: 1, knee: 30, offset: 1,
    pan: 0, playbackRate: 1, positionX: 0, positionY: 0, positionZ: 0, ratio: 12, release: 0.25,
    threshold: -24,
};
const PARAM_METHODS = [
    'cancelAndHoldAtTime', 'cancelScheduledValues', 'exponentialRampToValueAtTime',
    'linearRampToValueAtTime', 'setTargetAtTime', 'setValueAtTime', 'setValueCurveAtTime',
];

let hasNoticed = false;

function noticeSilence() {
    if (hasNoticed) return;
    hasNoticed = true;
    warn('synthesised sound and sound effects are silent; only sound files are played');
}

/** @param {number} value */
function createParam(value) {
    /** @type {Record<string, unknown>} */
    const param = { value, defaultValue: value };
    for (const name of PARAM_METHODS) param[name] = () => param;
    return param;
}

/** It has the members of every kind of node. */
class AudioNode extends EventTarget {
    fftSize = 2048;

    /** @param {unknown} context */
    constructor(context) {
        super();
        this.context = context;
        for (const [name, value] of Object.entries(PARAMS))
            Reflect.set(this, name, createParam(value));
    }

    get frequencyBinCount() {
        return this.fftSize / 2;
    }

    /** @param {unknown} target */
    connect(target) {
        return target;
    }

    disconnect() {}
    start() {}
    stop() {}
    setPeriodicWave() {}
    setPosition() {}
    setOrientation() {}
}

// What an analyser reads of silence.
for (const [name, level] of Object.entries({
    getByteFrequencyData: 0, getByteTimeDomainData: 128, getFloatFrequencyData: -Infinity,
    getFloatTimeDomainData: 0,
})) {
    Reflect.set(AudioNode.prototype, name, (/** @type {number[]} */ out) => void out.fill(level));
}

class AudioContext extends EventTarget {
    sampleRate = SAMPLE_RATE;
    state = 'running';
    destination = new AudioNode(this);
    listener = new AudioNode(this);

    get currentTime() {
        return currentSample() / SAMPLE_RATE;
    }

    async resume() {
        this.state = 'running';
    }

    async suspend() {
        this.state = 'suspended';
    }

    async close() {
        this.state = 'closed';
    }

    /** @type {(channelCount: number, length: number, sampleRate: number) => object} */
    createBuffer(channelCount, length, sampleRate) {
        const channels = Array.from({ length: channelCount }, () => new Float32Array(length));
        return toAudioBuffer(channels, sampleRate);
    }

    /** @type {(bytes: ArrayBuffer, onSuccess?: () => void, onFailure?: () => void) => unknown} */
    decodeAudioData(bytes, onSuccess, onFailure) {
        const decoding = Promise.resolve().then(() =>
            toAudioBuffer(native.decode(new Uint8Array(bytes), 'an ArrayBuffer')));
        if (onSuccess) decoding.then(onSuccess, onFailure);
        return decoding;
    }
}

for (const kind of NODE_KINDS) {
    /** @this {AudioContext} */
    const create = function () {
        noticeSilence();
        return new AudioNode(this);
    };
    Reflect.set(AudioContext.prototype, `create${kind}`, create);
}

module.exports = { AudioContext, AudioNode, noticeSilence };
