// p5.SoundLoop, p5.Part and p5.Phrase, which call the sketch in time with a beat.
'use strict';

const { globals: { requestAnimationFrame }, now } = require('../../runtime/loop.js');

const MIN_INTERVAL = 0.001; // seconds; a shorter one would never catch up with the clock
const ROUNDING = 1e-9;

/** @type {Set<Part>} */
const parts = new Set();

/** Calls _tick() for each beat, in the first frame that is not before it. */
class Sequencer {
    isPlaying = false;
    _next = 0;
    _isWatching = false;

    /** @param {number} [delay] */
    start(delay) {
        if (this.isPlaying) return;
        this.isPlaying = true;
        this._next = now() / 1000 + (delay || 0);
        if (!this._isWatching) requestAnimationFrame(() => this._watch());
        this._isWatching = true;
    }

    pause() {
        this.isPlaying = false;
    }

    _watch() {
        while (this.isPlaying && this._next <= now() / 1000 + ROUNDING) {
            const interval = this._tick();
            this._next += interval >= MIN_INTERVAL ? interval : MIN_INTERVAL;
        }
        this._isWatching = this.isPlaying;
        if (this.isPlaying) requestAnimationFrame(() => this._watch());
    }

    /** @returns {number} The seconds until the next. */
    _tick() {
        return Infinity;
    }
}

class SoundLoop extends Sequencer {
    bpm = 60;
    timeSignature = 4;
    iterations = 0;
    maxIterations = Infinity;

    /**
     * @param {(delay: number) => void} callback
     * @param {number | string} [interval] Seconds, or a note or measures, as '8n' or '2m'.
     */
    constructor(callback, interval) {
        super();
        this.callback = callback;
        this.interval = interval || 1;
    }

    stop() {
        this.pause();
        this.iterations = 0;
    }

    /** @param {SoundLoop} other */
    syncedStart(other) {
        other.start();
        this.start(other._next - now() / 1000);
    }

    /** @override */
    _tick() {
        if (++this.iterations >= this.maxIterations) this.pause();
        this.callback(0);
        if (typeof this.interval === 'number') return this.interval;
        const count = parseFloat(this.interval);
        const measures = this.interval.endsWith('m') ? count : 1 / count;
        return (measures * this.timeSignature * 60) / this.bpm;
    }
}

class Phrase {
    /**
     * @param {string} name
     * @param {(delay: number, value: unknown) => void} callback
     * @param {unknown[]} sequence A step of 0 is a rest.
     */
    constructor(name, callback, sequence) {
        this.name = name;
        this.callback = callback;
        this.sequence = sequence;
    }
}

class Part extends Sequencer {
    bpm = 120;
    partStep = 0;
    looping = false;
    /** @type {Phrase[]} */
    phrases = [];
    /** @type {((delay: number) => void) | undefined} */
    _onStep;

    /**
     * @param {number} [steps]
     * @param {number} [tatum] The length of a step, in whole notes.
     */
    constructor(steps, tatum) {
        super();
        this.length = steps || 0;
        this.tatums = tatum || 1 / 16;
        parts.add(this);
    }

    /** @param {number} bpm */
    setBPM(bpm) {
        this.bpm = bpm;
    }

    getBPM() {
        return this.bpm;
    }

    /** @param {number} [delay] */
    loop(delay) {
        this.looping = true;
        this.start(delay);
    }

    noLoop() {
        this.looping = false;
    }

    stop() {
        this.pause();
        this.partStep = 0;
    }

    /** @type {(phrase: any, callback: Phrase['callback'], sequence: unknown[]) => void} */
    addPhrase(phrase, callback, sequence) {
        const added = phrase instanceof Phrase ? phrase : new Phrase(phrase, callback, sequence);
        this.phrases.push(added);
        this.length = Math.max(this.length, added.sequence.length);
    }

    /** @param {string} name */
    removePhrase(name) {
        this.phrases = this.phrases.filter(phrase => phrase.name !== name);
    }

    /** @param {string} name */
    getPhrase(name) {
        return this.phrases.find(phrase => phrase.name === name);
    }

    /** @type {(name: string, sequence: unknown[]) => void} */
    replaceSequence(name, sequence) {
        Object.assign(this.getPhrase(name) ?? {}, { sequence });
    }

    /** @param {(delay: number) => void} callback */
    onStep(callback) {
        this._onStep = callback;
    }

    /** @override */
    _tick() {
        const step = this.partStep++;
        if (this.partStep >= this.length) {
            this.partStep = 0;
            this.isPlaying = this.looping;
        }
        this._onStep?.(0);
        for (const { callback, sequence } of this.phrases)
            if (sequence[step]) callback(0, sequence[step]);
        return (4 * this.tatums * 60) / this.bpm;
    }
}

/** @param {number} bpm For all parts. */
function setTempo(bpm) {
    for (const part of parts) part.setBPM(bpm);
}

module.exports = { Part, Phrase, SoundLoop, setTempo };
