// p5.PeakDetect and p5.OnsetDetect, which find beats in a range of an FFT's frequencies.
'use strict';

/** @typedef {import('./fft.js').FFT} FFT */

class PeakDetect {
    isDetected = false;
    /** From 0 to 1. */
    energy = 0;
    /** The energy that the next peak must pass. It is raised by each peak, and then decays. */
    cutoff = 0;
    cutoffMult = 1.5;
    decayRate = 0.95;
    framesSinceLastPeak = 0;
    /** @type {(energy: number) => void} */
    _onPeak = () => {};

    /**
     * @param {number} [low] In hertz.
     * @param {number} [high]
     * @param {number} [threshold]
     * @param {number} [framesPerPeak] For so many updates after a peak, the cutoff stays.
     */
    constructor(low, high, threshold, framesPerPeak) {
        this.f1 = low || 40;
        this.f2 = high || 20000;
        this.threshold = threshold || 0.35;
        this.framesPerPeak = framesPerPeak || 20;
    }

    get currentValue() {
        return this.energy;
    }

    /** @param {FFT} fft It has been analysed. */
    update(fft) {
        const previous = this.energy;
        this.energy = fft.getEnergy(this.f1, this.f2) / 255;
        this.isDetected = this.energy > Math.max(this.cutoff, this.threshold, previous);
        if (this.isDetected) {
            this.cutoff = this.energy * this.cutoffMult;
            this.framesSinceLastPeak = 0;
            this._onPeak(this.energy);
        } else if (this.framesSinceLastPeak++ > this.framesPerPeak) {
            this.cutoff = Math.max(this.cutoff * this.decayRate, this.threshold);
        }
    }

    /** @type {(callback: (energy: number, value: unknown) => void, value?: unknown) => void} */
    onPeak(callback, value) {
        this._onPeak = energy => callback(energy, value);
    }
}

class OnsetDetect {
    isDetected = false;
    energy = 0;

    /**
     * @param {number} freqLow
     * @param {number} freqHigh
     * @param {number} threshold The rise in energy that counts as an onset.
     * @param {(energy: number) => void} [callback]
     */
    constructor(freqLow, freqHigh, threshold, callback) {
        this.freqLow = freqLow;
        this.freqHigh = freqHigh;
        this.threshold = threshold;
        this.callback = callback;
    }

    /** @type {(fft: FFT, callback?: (energy: number) => void) => void} */
    update(fft, callback) {
        const previous = this.energy, wasDetected = this.isDetected;
        this.energy = fft.getEnergy(this.freqLow, this.freqHigh) / 255;
        this.isDetected = this.energy - previous > this.threshold;
        if (this.isDetected && !wasDetected) (this.callback ?? callback)?.(this.energy);
    }
}

module.exports = { OnsetDetect, PeakDetect };
