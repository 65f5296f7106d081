// p5.Amplitude: the root mean square of the latest samples.
'use strict';

const { currentSample } = require('../../sound/native.js');
const { Analyser } = require('./gain.js');

// p5.sound measures blocks of so many samples, and a level decays by the smoothing for each.
const BLOCK_SAMPLES = 2048;
// Normalising must not make silence loud.
const MIN_PEAK = 0.001;

/** @param {Float32Array} samples */
function rootMeanSquare(samples) {
    let sum = 0;
    for (let i = 0; i < samples.length; i++) sum += samples[i] * samples[i];
    return Math.sqrt(sum / samples.length);
}

class Amplitude extends Analyser {
    smoothing = 0;
    normalize = false;
    _levels = [0, 0];
    _peak = MIN_PEAK;
    _time = 0;

    /** @param {number} [smoothing] */
    constructor(smoothing) {
        super();
        this.smooth(smoothing);
    }

    /**
     * @override
     * @type {(source?: unknown, smoothing?: number) => void}
     */
    setInput(source, smoothing) {
        super.setInput(source);
        this.smooth(smoothing);
    }

    /** @param {number} [smoothing] */
    smooth(smoothing = NaN) {
        if (smoothing >= 0 && smoothing < 1) this.smoothing = smoothing;
    }

    /** @param {boolean} [isOn] */
    toggleNormalize(isOn) {
        this.normalize = isOn ?? !this.normalize;
    }

    /** @param {number} [channel] Without one, the mean of both. */
    getLevel(channel) {
        const elapsed = currentSample() - this._time;
        if (elapsed > 0) {
            const decay = this.smoothing ** (elapsed / BLOCK_SAMPLES);
            this._levels = this._listen(BLOCK_SAMPLES).map((samples, side) =>
                Math.max(rootMeanSquare(samples), this._levels[side] * decay));
            this._peak = Math.max(this._peak, ...this._levels);
            this._time += elapsed;
        }
        const [left, right] = this._levels;
        const level = channel === undefined ? (left + right) / 2 : this._levels[channel];
        return this.normalize ? level / this._peak : level;
    }

    get volume() {
        return this.getLevel();
    }
}

module.exports = { Amplitude };
