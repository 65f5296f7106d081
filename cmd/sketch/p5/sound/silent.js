// Stand-ins for p5.sound's synthesis and effects. They take every call, and make no sound.
'use strict';

const { lastName } = require('../../runtime/files.js');
const { AudioContext, AudioNode, noticeSilence } = require('../../sound/audio_context.js');
const { SoundNode } = require('../../sound/graph.js');

// The methods of all of them that only change the sound. Each gives back the last number it got.
const SETTERS = `
    add attack attackTime chain delayTime drywet fade feedback filter gain knee loop maxDist mult
    noLoop noteADSR noteAttack noteRelease orient orientX orientY orientZ pause phase play positionX
    positionY positionZ process ramp ratio record reduction release releaseTime res rolloff scale
    set setADSR setBPM setExp setFalloff setInput setRange setValue setValueAtTime shift threshold
    toggle toggleImpulse triggerAttack triggerRelease wet width`;
const EQ_BANDS = 8;

class Silent extends SoundNode {
    started = false;
    f = 440;
    ac = new AudioContext();
    input = new AudioNode(this.ac);
    output = this.input;
    _type = 'sine';
    _place = 0;
    /** @type {Record<string, number>} */
    _settings = {};

    /** @param {unknown[]} values An oscillator's frequency and type, in either order. */
    constructor(...values) {
        super();
        noticeSilence();
        for (const value of values) {
            if (typeof value === 'string') this.setType(value);
            else this.freq(value);
        }
    }

    start() {
        this.started = true;
    }

    stop() {
        this.started = false;
    }

    /** @param {unknown} [hertz] */
    freq(hertz) {
        if (typeof hertz === 'number') this.f = hertz;
        return { value: this.f };
    }

    getFreq() {
        return this.f;
    }

    getAmp() {
        return this.amp();
    }

    /** @param {string} type */
    setType(type) {
        this._type = type;
    }

    getType() {
        return this._type;
    }

    /** @param {number} place */
    pan(place) {
        this._place = place;
    }

    getPan() {
        return this._place;
    }

    /** @override */
    _produce() {
        return null;
    }
}

for (const name of SETTERS.trim().split(/\s+/)) {
    /** @type {(this: Silent, value?: unknown) => number} */
    const setter = function (value) {
        if (typeof value === 'number') this._settings[name] = value;
        return this._settings[name] ?? 0;
    };
    Reflect.set(Silent.prototype, name, setter);
}

class Convolver extends Silent {
    /** @type {{ name: string }[]} */
    impulses = [];

    /** @param {unknown} [url] */
    constructor(url) {
        super();
        if (url) this.addImpulse(url);
    }

    /** @param {unknown} url */
    addImpulse(url) {
        this.impulses.push({ name: lastName(String(url)) });
    }

    /** @param {unknown} url */
    resetImpulse(url) {
        this.impulses = [];
        this.addImpulse(url);
    }
}

class EQ extends Silent {
    bands = Array.from({ length: EQ_BANDS }, () => new Silent());
}

/** @type {Record<string, typeof Silent>} By any name. */
const classes = new Proxy({ Convolver, EQ }, {
    get: (known, name) => Reflect.get(known, name) ?? class extends Silent {},
});

module.exports = { classes };
