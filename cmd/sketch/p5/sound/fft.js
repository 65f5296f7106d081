// p5.FFT, over the analysis of the Web Audio specification's AnalyserNode.
'use strict';

const { MAX_HISTORY, SAMPLE_RATE, currentSample, native } = require('../../sound/native.js');
const { Analyser } = require('./gain.js');

/** @typedef {{ lo: number, ctr: number, hi: number }} Band */

const NYQUIST = SAMPLE_RATE / 2;
const MIN_BINS = 16, MAX_BINS = MAX_HISTORY / 2, WAVEFORM_SAMPLES = 1024;

/** @param {number} level */
const toByte = level => Math.min(Math.max(Math.floor(level), 0), 255);

/** @param {number[]} values */
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * p5.sound averages each level with the result so far, so the last ones count most.
 * @param {number[]} levels
 */
const runningAverage = levels => levels.reduce((sofar, level) => (sofar + level) / 2, levels[0]);

/** @param {unknown} bins */
function checkBins(bins) {
    const count = Number(bins);
    if (count >= MIN_BINS && count <= MAX_BINS && Number.isInteger(Math.log2(count))) return count;
    throw new RangeError(`an FFT needs a power of 2 from ${MIN_BINS} to ${MAX_BINS}, not ${bins}`);
}

class Spectrum extends Analyser {
    _magnitudes = new Float32Array(0);
    _time = NaN;

    /**
     * @param {number} smoothing
     * @param {number} bins
     */
    constructor(smoothing, bins) {
        super();
        this.smoothing = smoothing;
        this.bins = checkBins(bins);
    }

    /**
     * As in p5.sound, it hears a file before that is panned.
     * @override
     * @param {any} [source]
     */
    setInput(source) {
        super.setInput(source?._unpanned ?? source);
    }

    /** @param {number} count */
    _mono(count) {
        const [left, right] = this._listen(count);
        return left.map((sample, index) => (sample + right[index]) / 2);
    }

    /** As in a browser, smoothing advances once for each moment at which it is asked. */
    _smoothedMagnitudes() {
        const isSameSize = this._magnitudes.length === this.bins;
        if (isSameSize && this._time === currentSample()) return this._magnitudes;
        const previous = this._magnitudes, latest = new Float32Array(checkBins(this.bins));
        native.spectrum(this._mono(2 * latest.length), latest);
        this._time = currentSample();
        return (this._magnitudes = latest.map((magnitude, bin) =>
            this.smoothing * (isSameSize ? previous[bin] : 0) + (1 - this.smoothing) * magnitude));
    }
}

class FFT extends Spectrum {
    // The ranges that getEnergy() knows by name, in hertz.
    bass = [20, 140];
    lowMid = [140, 400];
    mid = [400, 2600];
    highMid = [2600, 5200];
    treble = [5200, 14000];
    /** The decibels that the levels 0 and 255 stand for. */
    analyser = { minDecibels: -100, maxDecibels: -30 };
    /** @type {number[]} The result of the last analyze(). */
    freqDomain;

    /**
     * @param {number} [smoothing]
     * @param {number} [bins]
     */
    constructor(smoothing, bins) {
        super(smoothing ?? 0.8, bins || 1024);
        this.freqDomain = new Array(this.bins).fill(0);
    }

    /** @param {number} [smoothing] */
    smooth(smoothing) {
        return (this.smoothing = smoothing ?? this.smoothing);
    }

    /** @param {unknown[]} values Perhaps a number of bins, and a word. Gives the word. */
    _readOptions(values) {
        this.bins = checkBins(values.find(value => typeof value === 'number') ?? this.bins);
        return values.find(value => typeof value === 'string')?.toLowerCase();
    }

    /** @param {unknown[]} values Perhaps a number of bins, and 'dB'. */
    analyze(...values) {
        const isDecibels = this._readOptions(values) === 'db';
        const { minDecibels, maxDecibels } = this.analyser;
        this.freqDomain = Array.from(this._smoothedMagnitudes(), magnitude => {
            const decibels = 20 * Math.log10(magnitude);
            if (isDecibels) return decibels;
            return toByte((255 * (decibels - minDecibels)) / (maxDecibels - minDecibels));
        });
        return [...this.freqDomain];
    }

    /**
     * The older half of the samples that the spectrum is made from, rounded to 256 levels.
     * @param {unknown[]} values Perhaps a number of bins, and any word for unrounded samples.
     */
    waveform(...values) {
        const isExact = this._readOptions(values) !== undefined;
        const samples = this._mono(2 * this.bins).slice(0, this.bins);
        if (isExact) return samples;
        return Array.from(samples, sample => (2 * toByte(128 * (1 + sample))) / 255 - 1);
    }

    /** @type {(from: number | string, to?: number) => number} In hertz, or a range's name. */
    getEnergy(from, to) {
        const range = typeof from === 'string' ? Reflect.get(this, from) : [from, to || from];
        if (!Array.isArray(range) || typeof range[0] !== 'number')
            throw new TypeError(`getEnergy() needs a frequency or a range's name, not '${from}'`);
        const bins = range.map(hertz => Math.round((hertz / NYQUIST) * this.freqDomain.length));
        return mean(this.freqDomain.slice(Math.min(...bins), Math.max(...bins) + 1));
    }

    getCentroid() {
        const levels = this.freqDomain, weight = mean(levels);
        const bin = weight ? mean(levels.map((level, index) => level * index)) / weight : 0;
        return (bin * NYQUIST) / levels.length;
    }

    linAverages(count = 16) {
        const size = Math.floor(this.freqDomain.length / count);
        return Array.from({ length: count }, (_, group) =>
            runningAverage(this.freqDomain.slice(group * size, (group + 1) * size)));
    }

    /** @param {Band[]} bands As in p5.sound, each takes a bin or more, however narrow it is. */
    logAverages(bands) {
        /** @type {number[][]} */
        const groups = bands.map(() => []);
        let band = 0;
        this.freqDomain.forEach((level, bin) => {
            if (Math.round((bin * NYQUIST) / this.freqDomain.length) > bands[band]?.hi) band++;
            groups[band]?.push(level);
        });
        return groups.map(runningAverage);
    }

    getOctaveBands(perOctave = 3, firstCenter = 15.625) {
        if (!(perOctave > 0 && firstCenter > 0)) return [];
        const step = 2 ** (1 / perOctave), half = Math.sqrt(step);
        /** @type {Band[]} */
        const bands = [];
        for (let ctr = firstCenter; ctr / half < NYQUIST; ctr *= step)
            bands.push({ lo: ctr / half, ctr, hi: ctr * half });
        return bands;
    }
}

/** The p5.FFT of the p5.sound that goes with p5.js 2, which gives plain magnitudes. */
class FFT2 extends Spectrum {
    constructor(bins = 32) {
        super(0.8, bins);
    }

    analyze() {
        return this._smoothedMagnitudes().slice();
    }

    waveform() {
        return this._mono(WAVEFORM_SAMPLES);
    }
}

module.exports = { FFT, FFT2 };
