// p5.MediaElement, and the functions that make one.
'use strict';

const { createHtmlElement } = require('../../page/document.js');
const { warn } = require('../../runtime/host.js');
const { requestAnimationFrame } = require('../../runtime/loop.js').globals;
const { Element, addElement } = require('./element.js');

/**
 * @typedef {import('../../page/media.js').HTMLVideoElement} Player
 * @typedef {'volume' | 'playbackRate' | 'currentTime'} Setting
 * @typedef {string | string[]} Sources
 * @typedef {{ id: number, time: number, callback: (value: unknown) => void, value: unknown }} Cue
 */

class MediaElement extends Element {
    loadedmetadata = false;
    flipped = false;
    /** @type {Cue[]} */
    _cues = [];
    _cueCount = 0;
    _isWatchingCues = false;

    get _player() {
        return /** @type {Player} */ (this.elt);
    }

    get src() {
        return (this.elt.querySelector('source') ?? this.elt).getAttribute('src') ?? '';
    }

    set src(url) {
        this.elt.replaceChildren(Object.assign(createHtmlElement('source'), { src: url }));
        this._player.load();
    }

    play() {
        this._player.play();
        this._watchCues();
        return this;
    }

    pause() {
        this._player.pause();
        return this;
    }

    stop() {
        this.pause()._player.currentTime = 0;
        return this;
    }

    loop() {
        this._player.loop = true;
        return this.play();
    }

    noLoop() {
        this._player.loop = false;
        return this;
    }

    autoplay(isOn = true) {
        this.elt.toggleAttribute('autoplay', isOn);
        return isOn ? this.play() : this;
    }

    /** @param {number} [volume] */
    volume(volume) {
        return this._getOrSet('volume', volume);
    }

    /** @param {number} [speed] */
    speed(speed) {
        return this._getOrSet('playbackRate', speed);
    }

    /** @param {number} [seconds] */
    time(seconds) {
        return this._getOrSet('currentTime', seconds);
    }

    duration() {
        return this._player.duration;
    }

    /** @param {(element: this) => void} callback */
    onended(callback) {
        return this._listen('ended', () => callback(this));
    }

    showControls() {
        this.elt.toggleAttribute('controls', true);
    }

    hideControls() {
        this.elt.toggleAttribute('controls', false);
    }

    // An element's sound is not routed anywhere.
    connect() {}
    disconnect() {}

    /** @type {(time: number, callback: Cue['callback'], value?: unknown) => number} */
    addCue(time, callback, value) {
        this._cues.push({ id: this._cueCount, time, callback, value });
        this._watchCues();
        return this._cueCount++;
    }

    /** @param {number} id */
    removeCue(id) {
        this._cues = this._cues.filter(cue => cue.id !== id);
    }

    clearCues() {
        this._cues = [];
    }

    remove() {
        this.stop();
        super.remove();
    }

    /** @type {(name: Setting, value?: number) => this | number} */
    _getOrSet(name, value) {
        if (value === undefined) return this._player[name];
        this._player[name] = value;
        return this;
    }

    /** Checks once a frame for cues that have been passed, for as long as it plays. */
    _watchCues() {
        if (this._isWatchingCues) return;
        let previous = this._player.currentTime;
        const check = () => {
            const now = this._player.currentTime;
            for (const { time, callback, value } of this._cues)
                if (previous < time && time <= now) callback(value);
            previous = now;
            this._isWatchingCues = this._cues.length > 0 && !this._player.paused;
            if (this._isWatchingCues) requestAnimationFrame(check);
        };
        check();
    }
}

/** @type {(instance: P5, tag: string, urls: Sources, onReady?: unknown) => MediaElement} */
function createMedia(instance, tag, urls, onReady) {
    /** @type {Player} */
    const player = createHtmlElement(tag);
    for (const src of [urls].flat())
        player.append(Object.assign(createHtmlElement('source'), { src }));
    const element = new MediaElement(player, instance);
    player.addEventListener('loadedmetadata', () => {
        player.width ||= player.videoWidth;
        player.height ||= player.videoHeight;
        // A file keeps its own size for drawing, but the camera takes the size that was asked for.
        element.width = (player.srcObject ? player.width : player.videoWidth) ?? 0;
        element.height = (player.srcObject ? player.height : player.videoHeight) ?? 0;
        element.loadedmetadata = true;
    });
    // An error made later would not have the sketch's call in its stack.
    const failure = new Error();
    player.addEventListener('error', () => {
        const message = player.error?.message ?? '';
        if (player.srcObject) {
            warn(message);
            // A camera that works drops the fractions too, and loops over its pixels rely on it.
            element.width = Math.floor(element.width);
            element.height = Math.floor(element.height);
        } else if (!Reflect.get(player, 'onerror')) {
            throw Object.assign(failure, { message });
        }
    });
    if (typeof onReady === 'function') {
        const report = () => onReady(player.srcObject ?? undefined);
        player.addEventListener('canplaythrough', report, { once: true });
    }
    return addElement(instance, element);
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.MediaElement = MediaElement;

    /** @type {(this: P5, urls: Sources, onReady?: unknown) => MediaElement} */
    fn.createVideo = function (urls, onReady) {
        return createMedia(this, 'video', urls, onReady);
    };

    /** @type {(this: P5, urls?: Sources, onReady?: unknown) => MediaElement} */
    fn.createAudio = function (urls = [], onReady) {
        return createMedia(this, 'audio', urls, onReady);
    };

    /** @type {(this: P5, ...values: unknown[]) => MediaElement} */
    fn.createCapture = function (...values) {
        const onReady = values.find(value => typeof value === 'function');
        const capture = createMedia(this, 'video', [], onReady);
        capture.flipped = values.some(value => Boolean(Object(value).flipped));
        if (values[0] !== 'audio') capture._player.srcObject = { getTracks: () => [] };
        return capture.play();
    };
}

module.exports = { install, MediaElement };
