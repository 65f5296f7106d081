// p5.SoundFile, which plays a recording on the sketch's clock.
'use strict';

const files = require('../../runtime/files.js');
const { save, settings } = require('../../runtime/host.js');
const { globals: { requestAnimationFrame }, queueLoad } = require('../../runtime/loop.js');
const { Automation, SoundNode } = require('../../sound/graph.js');
const { SAMPLE_RATE, currentSample, sampleAfter, toSamples } = require('../../sound/native.js');
const { loadRecording, startSoundTrack, toAudioBuffer } = require('../../sound/recordings.js');
const { Voice, Voices } = require('../../sound/voice.js');

/**
 * @typedef {import('../../sound/native.js').Channels} Channels
 * @typedef {{ id: number, time: number, callback: (value: unknown) => void, value: unknown }} Cue
 * @typedef {(delay?: number, rate?: number, volume?: number, from?: number, duration?: number) =>
 *     void} Play
 */

const PLAY_MODES = ['sustain', 'restart', 'untildone'];
const PEAKS_PER_PIXEL = 5;

/** @type {string[]} */
let formats = [];

/** @param {string[]} endings To try for a path that has none. */
function setFormats(endings) {
    formats = endings.map(ending => ending.toLowerCase());
}

/** @param {any} source A URL, a list of them to choose from, or a p5.File. */
function chooseUrl(source) {
    const given = [source].flat().map(url => String(url?.data ?? url));
    const urls = given.flatMap(url => [url, ...formats.map(ending => `${url}.${ending}`)]);
    return urls.find(url => files.contentOf(url) ?? files.find(url)) ?? given[0];
}

/**
 * The equal-power law of Web Audio's StereoPannerNode.
 * @type {(channels: Channels, first: number, pan: Automation, isMono: boolean) => void}
 */
function applyPan([left, right], first, pan, isMono) {
    for (let i = 0; i < left.length; i++) {
        const place = pan.at(first + i), l = left[i], r = right[i];
        const angle = (isMono ? (place + 1) / 2 : place <= 0 ? place + 1 : place) * (Math.PI / 2);
        const toLeft = Math.cos(angle), toRight = Math.sin(angle);
        left[i] = !isMono && place <= 0 ? l + r * toLeft : l * toLeft;
        right[i] = !isMono && place > 0 ? r + l * toRight : r * toRight;
    }
}

class SoundFile extends SoundNode {
    mode = 'sustain';
    playbackRate = 1;
    url = '';
    /** @type {Channels | null} */
    _channels = null;
    _unpanned = new Voices();
    /** @type {Set<Voice>} Those whose end has yet to be announced. */
    _watched = new Set();
    _pan = new Automation(0);
    _isLooping = false;
    /** @type {number | null} The position at which it is paused. */
    _pausedAt = null;
    /** @type {Cue[]} */
    _cues = [];
    _cueCount = 0;
    _cuesPassed = -1; // up to this position
    /** @type {((sound: SoundFile) => void) | undefined} */
    _onEnded;

    /**
     * @param {unknown} [source]
     * @param {(sound: SoundFile) => void} [onSuccess]
     * @param {(error: unknown) => void} [onFailure]
     */
    constructor(source, onSuccess, onFailure) {
        super();
        this.connect();
        if (source) this._load(source).then(onSuccess, onFailure);
    }

    /** @type {(source: unknown) => Promise<this>} */
    async _load(source) {
        // An error made after an await would not have the sketch's call in its stack.
        const failure = new Error();
        this.url = chooseUrl(source);
        await new Promise(resolve => queueLoad(() => resolve(null)));
        try {
            this._channels = loadRecording(this.url);
        } catch (error) {
            throw Object.assign(failure, { message: /** @type {Error} */ (error).message });
        }
        return this;
    }

    /** @type {(source: unknown, onSuccess?: (sound: SoundFile) => void) => void} */
    setPath(source, onSuccess) {
        this._load(source).then(onSuccess);
    }

    /** @param {ArrayLike<number>[]} channels */
    setBuffer(channels) {
        this._channels = channels.slice(0, 2).map(samples => Float32Array.from(samples));
        startSoundTrack();
    }

    reverseBuffer() {
        const position = this.duration() - this.currentTime();
        this._channels = this._loaded().map(samples => samples.slice().reverse());
        this.jump(position);
    }

    get buffer() {
        return this._channels && toAudioBuffer(this._channels);
    }

    _loaded() {
        if (this._channels) return this._channels;
        throw new Error('this sound has not loaded yet; load it in preload(), or use the callback');
    }

    isLoaded() {
        return this._channels !== null;
    }

    channels() {
        return this._channels?.length ?? 0;
    }

    frames() {
        return this._channels?.[0].length ?? 0;
    }

    sampleRate() {
        return SAMPLE_RATE;
    }

    duration() {
        return this.frames() / SAMPLE_RATE;
    }

    /**
     * The sample of the greatest size, with its sign, in each of so many stretches.
     * @param {number} [count]
     */
    getPeaks(count) {
        const channels = this._loaded();
        const peaks = new Float32Array(count || PEAKS_PER_PIXEL * settings.windowWidth);
        const scale = peaks.length / this.frames();
        for (const samples of channels) {
            for (let i = 0; i < samples.length; i++) {
                const index = Math.floor(i * scale);
                if (Math.abs(samples[i]) > Math.abs(peaks[index])) peaks[index] = samples[i];
            }
        }
        return peaks;
    }

    // Playing

    _playing() {
        return this._unpanned.voices.filter(voice => voice.end > currentSample());
    }

    isPlaying() {
        return this._playing().length > 0;
    }

    isPaused() {
        return this._pausedAt !== null;
    }

    isLooping() {
        return this._isLooping && this.isPlaying();
    }

    currentTime() {
        const position = this._pausedAt ?? this._playing().at(-1)?.positionAt(currentSample());
        return (position ?? 0) / SAMPLE_RATE;
    }

    /** @param {string} mode */
    playMode(mode) {
        if (!PLAY_MODES.includes(mode.toLowerCase()))
            throw new Error(`playMode() needs 'sustain', 'restart' or 'untilDone', not '${mode}'`);
        this.mode = mode.toLowerCase();
    }

    /** @type {Play} */
    play(delay, rate, volume, cue, duration) {
        const channels = this._loaded(), start = sampleAfter(delay), from = toSamples(cue);
        if (from < 0 || from > this.frames())
            throw new RangeError(`a sound of ${this.duration()} seconds cannot start at ${cue}`);
        this.rate(rate);
        this.amp(volume);
        if (this.mode === 'untildone' && this.isPlaying()) return;
        if (this.mode === 'restart') this._stopAt(start);

        const to = Math.min(duration ? from + toSamples(duration) : Infinity, this.frames());
        const position = this._pausedAt ?? (this.playbackRate < 0 && from === 0 ? to - 1 : from);
        const segment = { start, position, rate: this.playbackRate, isLooping: this._isLooping };
        const voice = new Voice(channels, segment, from, to);
        this._unpanned.add(voice);
        if (this._pausedAt === null) this._cuesPassed = position - 1;
        this._pausedAt = null;
        if (this._watched.size === 0) requestAnimationFrame(() => this._watch());
        this._watched.add(voice);
    }

    /** @type {Play} */
    loop(delay, rate, volume, cue, duration) {
        this._isLooping = true;
        this.play(delay, rate, volume, cue, duration);
    }

    /** @param {boolean} isLooping */
    setLoop(isLooping) {
        this._isLooping = Boolean(isLooping);
        for (const voice of this._playing()) voice.change({ isLooping: this._isLooping });
    }

    /** @param {number} time */
    _stopAt(time) {
        for (const voice of this._playing()) voice.stopTime = Math.min(voice.stopTime, time);
    }

    /** @param {number} [delay] */
    stop(delay) {
        this._stopAt(sampleAfter(delay));
        this._pausedAt = null;
    }

    stopAll() {
        this.stop();
    }

    /** @param {number} [delay] */
    pause(delay) {
        this._pausedAt ??= this._playing().at(-1)?.positionAt(sampleAfter(delay)) ?? null;
        this._stopAt(sampleAfter(delay));
    }

    /** @type {(cue?: number, duration?: number) => void} */
    jump(cue = 0, duration = undefined) {
        if (cue < 0 || cue > this.duration())
            throw new RangeError(`a sound of ${this.duration()} seconds cannot jump to ${cue}`);
        if (!this.isPlaying()) return;
        this.stop();
        this.play(0, undefined, undefined, cue, duration);
    }

    /** @param {number} [rate] Negative plays backwards. */
    rate(rate) {
        if (Number.isFinite(Number(rate ?? NaN)) && Number(rate) !== this.playbackRate) {
            this.playbackRate = Number(rate);
            for (const voice of this._playing()) voice.change({ rate: this.playbackRate });
        }
        return this.playbackRate;
    }

    /**
     * @override
     * @type {SoundNode['amp']}
     */
    amp(volume, ramp, delay) {
        return this._unpanned.amp(volume, ramp, delay);
    }

    /** @type {SoundNode['amp']} */
    setVolume(volume, ramp, delay) {
        return this.amp(volume, ramp, delay);
    }

    /** @type {SoundNode['amp']} */
    fade(volume, ramp, delay) {
        return this.amp(volume, ramp, delay);
    }

    getVolume() {
        return this.amp();
    }

    /** @type {(place: number, delay?: number) => void} From -1, the left, to 1. */
    pan(place, delay) {
        this._pan.set(Math.min(Math.max(place, -1), 1), 0, delay);
    }

    getPan() {
        return this._pan.target;
    }

    _toWav() {
        // What a p5.SoundRecorder was to fill has no samples.
        return require('../../sound/wav.js').encodeWav(this._channels ?? [new Float32Array(0)]);
    }

    getBlob() {
        return new (require('../../page/blob.js').Blob)([this._toWav()], { type: 'audio/wav' });
    }

    save(name = 'untitled') {
        save(/\.wav$/i.test(name) ? name : `${name}.wav`, this._toWav());
    }

    /**
     * @override
     * @type {SoundNode['_produce']}
     */
    _produce(first, count) {
        const out = this._unpanned._render(first, count);
        if (out) applyPan(out, first, this._pan, this._isPannedAsMono());
        return out;
    }

    _isPannedAsMono() {
        return this.channels() === 1;
    }

    // Callbacks

    /** @param {(sound: SoundFile) => void} callback */
    onended(callback) {
        this._onEnded = callback;
        return this;
    }

    /** @type {(time: number, callback: Cue['callback'], value?: unknown) => number} */
    addCue(time, callback, value) {
        this._cues.push({ id: this._cueCount, time, callback, value });
        return this._cueCount++;
    }

    /** @param {number} id */
    removeCue(id) {
        this._cues = this._cues.filter(cue => cue.id !== id);
    }

    clearCues() {
        this._cues = [];
    }

    /** @param {Voice} voice */
    _passCues(voice) {
        const before = this._cuesPassed, now = voice.positionAt(currentSample());
        const hasWrapped = now < before;
        this._cuesPassed = now;
        if (this.playbackRate < 0 || voice.segments[0].start > currentSample()) return;
        for (const { time, callback, value } of [...this._cues]) {
            const at = toSamples(time);
            const isAhead = at > before && at <= voice.to, isBehind = at <= now && at >= voice.from;
            if (hasWrapped ? isAhead || isBehind : isAhead && isBehind) callback(value);
        }
    }

    /** Runs before each draw() while anything plays, which also keeps the sketch from stopping. */
    _watch() {
        const latest = this._unpanned.voices.at(-1);
        const hasAdvanced = latest && this._watched.has(latest);
        const ended = [...this._watched].filter(voice => voice.end <= currentSample());
        for (const voice of ended) this._watched.delete(voice);
        if (this._watched.size > 0) requestAnimationFrame(() => this._watch());
        if (hasAdvanced) this._passCues(latest);
        ended.forEach(() => this._onEnded?.(this));
    }
}

/** The p5.SoundFile of the p5.sound that goes with p5.js 2. */
class SoundFile2 extends SoundFile {
    /** @override */
    mode = 'restart';

    start() {
        this.play();
    }

    /**
     * It only says whether play() loops.
     * @override
     * @param {unknown} isLooping
     */
    loop(isLooping = true) {
        this.setLoop(Boolean(isLooping));
    }

    /** @override */
    _isPannedAsMono() {
        return false;
    }
}

module.exports = { SoundFile, SoundFile2, setFormats };
