// p5.AudioIn, a microphone that hears the file of --audio.
'use strict';

const { SoundNode, silence } = require('../../sound/graph.js');
const { currentSample, native } = require('../../sound/native.js');
const { Voice } = require('../../sound/voice.js');
const { warnOnce } = require('../warn.js');
const { Amplitude } = require('./amplitude.js');

/** @type {import('../../sound/native.js').Channels | undefined} */
let recording;

class AudioIn extends SoundNode {
    enabled = false;
    currentSource = 0;
    amplitude = new Amplitude();
    /** @type {Voice | null} */
    _voice = null;

    constructor() {
        super();
        // Not through connect(), so that disconnect() leaves getLevel() working.
        this.amplitude._inputs.add(this);
    }

    /** @param {() => void} [onSuccess] */
    start(onSuccess) {
        const path = native.microphone, start = currentSample();
        if (path === null) {
            warnOnce('the microphone hears nothing; give it a sound with --audio');
        } else if (!this.enabled) {
            // The file runs from the first frame, in step with the video's sound track.
            recording ??= native.decode(path, path);
            const segment = { start, position: start, rate: 1, isLooping: false };
            this._voice = new Voice(recording, segment);
        }
        this.enabled = true;
        Promise.resolve().then(onSuccess);
    }

    stop() {
        this.enabled = false;
        if (this._voice) this._voice.stopTime = Math.min(this._voice.stopTime, currentSample());
    }

    /** @param {number} [smoothing] */
    getLevel(smoothing) {
        this.amplitude.smooth(smoothing);
        return this.amplitude.getLevel();
    }

    /** @param {(devices: object[]) => void} [onSuccess] */
    async getSources(onSuccess) {
        const devices = [{ deviceId: 'default', kind: 'audioinput', label: '--audio' }];
        await null;
        onSuccess?.(devices);
        return devices;
    }

    // There is only one.
    setSource() {}

    /**
     * @override
     * @type {SoundNode['_produce']}
     */
    _produce(first, count) {
        const out = silence(count);
        this._voice?.mixInto(out, first);
        return out;
    }
}

module.exports = { AudioIn };
