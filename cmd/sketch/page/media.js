// <video> and <audio>, which play on the sketch's clock.
'use strict';

const { now, globals: timers } = require('../runtime/loop.js');
const { backend } = require('./backend.js');
const { reflectAttributes } = require('./element.js');
const { Event } = require('./events.js');
const { HTMLElement } = require('./html_element.js');

const HAVE_NOTHING = 0, HAVE_ENOUGH_DATA = 4;
const LOAD_EVENTS = ['durationchange', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];

class HTMLMediaElement extends HTMLElement {
    paused = true;
    muted = false;
    volume = 1;
    /** @type {{ code: number, message: string } | null} */
    error = null;
    /** @type {import('./backend.js').Media | null} */
    _media = null;
    /** @type {object | null} a stream, which stands for the camera */
    _stream = null;
    _rate = 1;
    // The position in seconds, and the clock's milliseconds at which it held.
    _position = 0;
    _positionTime = 0;
    _endTimer = 0;
    _isLoading = false;

    get duration() {
        return this._media?.duration ?? NaN;
    }

    get readyState() {
        return this._media ? HAVE_ENOUGH_DATA : HAVE_NOTHING;
    }

    get ended() {
        return this.currentTime >= this.duration;
    }

    get currentTime() {
        if (this.paused || !this._media) return this._position;
        const elapsed = (now() - this._positionTime) / 1000;
        const time = Math.max(this._position + elapsed * this._rate, 0);
        const repeats = this.hasAttribute('loop') && this.duration > 0;
        return repeats ? time % this.duration : Math.min(time, this.duration);
    }

    set currentTime(time) {
        this._restartFrom(Math.min(Math.max(time || 0, 0), this._media?.duration ?? Infinity));
        this._announce('seeked', 'timeupdate');
    }

    get playbackRate() {
        return this._rate;
    }

    set playbackRate(rate) {
        const time = this.currentTime;
        this._rate = Number(rate);
        this._restartFrom(time);
    }

    get loop() {
        return this.hasAttribute('loop');
    }

    set loop(repeats) {
        const time = this.currentTime;
        this.toggleAttribute('loop', Boolean(repeats));
        this._restartFrom(time);
    }

    get srcObject() {
        return this._stream;
    }

    set srcObject(stream) {
        this._stream = stream;
        this.load();
    }

    async play() {
        if (!this.paused) return;
        const time = this.ended ? 0 : this._position;
        this.paused = false;
        this._restartFrom(time);
        this._announce('play', 'playing');
    }

    pause() {
        if (this.paused) return;
        const time = this.currentTime;
        this.paused = true;
        this._restartFrom(time);
        this._announce('pause');
    }

    canPlayType() {
        return 'maybe';
    }

    /** Loading waits until the script that is running has set all sources and listeners. */
    load() {
        if (this._isLoading) return;
        this._isLoading = true;
        Promise.resolve().then(() => this._open());
    }

    _open() {
        this._isLoading = false;
        const sources = [this, ...this.getElementsByTagName('source')];
        const urls = sources.map(source => source.getAttribute('src')).filter(Boolean);
        this._media = this.error = null;
        for (const url of this._stream ? [null] : urls) {
            try {
                this._media ??= backend.openMedia(url, this);
            } catch (error) {
                this.error ??= { code: 4, message: /** @type {Error} */ (error).message };
            }
        }
        if (this._media) {
            this.error = null;
            this._restartFrom(this._position);
            if (this.hasAttribute('autoplay')) this.play();
            for (const type of LOAD_EVENTS) this.dispatchEvent(new Event(type));
        } else if (this.error) {
            this.dispatchEvent(new Event('error'));
        }
    }

    /** @param {number} time */
    _restartFrom(time) {
        this._position = time;
        this._positionTime = now();
        timers.clearTimeout(this._endTimer);
        const remaining = (this.duration - time) / this._rate;
        if (this.paused || this.loop || !(remaining >= 0 && remaining < Infinity)) return;
        this._endTimer = timers.setTimeout(() => {
            this.pause();
            this._position = this.duration;
            this._announce('ended');
        }, remaining * 1000);
    }

    /** @param {string[]} types of events, which follow once the running script ends */
    _announce(...types) {
        for (const type of types) Promise.resolve().then(() => this.dispatchEvent(new Event(type)));
    }

    /** @param {string} name */
    _attributeChanged(name) {
        if (name === 'src') this.load();
    }

    _inserted() {
        if (!this._media) this.load();
    }
}

reflectAttributes(HTMLMediaElement, { flags: ['autoplay', 'controls', 'playsInline'] });

class HTMLAudioElement extends HTMLMediaElement {}

class HTMLVideoElement extends HTMLMediaElement {
    get videoWidth() {
        return this._media?.width ?? 0;
    }

    get videoHeight() {
        return this._media?.height ?? 0;
    }

    get width() {
        return this._sizeAttribute('width', 0);
    }

    set width(width) {
        this.setAttribute('width', width | 0);
    }

    get height() {
        return this._sizeAttribute('height', 0);
    }

    set height(height) {
        this.setAttribute('height', height | 0);
    }

    /** @param {'width' | 'height'} axis */
    _ownSize(axis) {
        return this._sizeAttribute(axis, this._media?.[axis] ?? (axis === 'width' ? 300 : 150));
    }
}

module.exports = { HTMLMediaElement, HTMLAudioElement, HTMLVideoElement };
