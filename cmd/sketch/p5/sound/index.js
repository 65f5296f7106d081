// The stand-in for p5.sound. Most sketches that load it never use it, so it is compiled on demand.
'use strict';

const { defineLazy } = require('../../runtime/lazy.js');

/** @type {[load: (version: 1 | 2) => object, names: string][]} */
const CLASSES = [
    [() => require('./amplitude.js'), 'Amplitude'],
    [() => require('./audio_in.js'), 'AudioIn'],
    [version => ({ FFT: require('./fft.js')[version === 1 ? 'FFT' : 'FFT2'] }), 'FFT'],
    [() => require('./gain.js'), 'Gain'],
    [() => require('./peak_detect.js'), 'OnsetDetect PeakDetect'],
    [() => require('./sequencers.js'), 'Part Phrase SoundLoop'],
    [version => ({ SoundFile: soundFileOf(version) }), 'SoundFile'],
    [() => require('./silent.js').classes,
        'AudioVoice BandPass Biquad Compressor Convolver Delay Distortion EQ Effect Env Envelope ' +
        'Filter HighPass LowPass MonoSynth Noise Oscillator Panner Panner3D PitchShifter ' +
        'PolySynth Pulse Reverb SawOsc Score Signal SinOsc SoundRecorder SqrOsc TriOsc'],
];

const SEMITONES = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const A4 = { midi: 69, hertz: 440 };

const output = () => require('../../sound/graph.js').output;

/** @param {1 | 2} version */
const soundFileOf = version =>
    require('./sound_file.js')[version === 1 ? 'SoundFile' : 'SoundFile2'];

/** @param {number} midi */
const midiToFreq = midi => A4.hertz * 2 ** ((midi - A4.midi) / 12);

/** @param {unknown} note Such as 'C#4'. */
function noteToFreq(note) {
    const [, letter, accidental, octave] = /^([a-g])([#b]?)(\d)$/i.exec(String(note)) ?? [];
    if (!letter) return note;
    const shift = accidental === '#' ? 1 : accidental ? -1 : 0;
    return midiToFreq(12 * (+octave + 1) + Reflect.get(SEMITONES, letter.toLowerCase()) + shift);
}

/** @type {import('../../sound/audio_context.js').AudioContext | undefined} */
let context;

const getAudioContext = () =>
    (context ??= new (require('../../sound/audio_context.js').AudioContext)());

/** @type {(volume?: number, ramp?: number, delay?: number) => number} */
const outputVolume = (volume, ramp, delay) => output().amp(volume, ramp, delay);

/** @type {Record<string, (this: P5, ...values: any[]) => unknown>} */
const methods = {
    loadSound(urls, onSuccess, onFailure) {
        const sound = new (soundFileOf(this._version))();
        const loading = sound._load(urls);
        if (this._version === 2) return loading.then(onSuccess, onFailure).then(() => sound);
        require('../data/loaders.js').whenLoaded(this, loading, [onSuccess ?? Object, onFailure]);
        return sound;
    },
    createConvolver(url, onSuccess) {
        const convolver = new (require('./silent.js').classes.Convolver)(url);
        const loading = Promise.resolve(convolver);
        require('../data/loaders.js').whenLoaded(this, loading, [onSuccess]);
        return convolver;
    },
    soundFormats: (...endings) => require('./sound_file.js').setFormats(endings),
    userStartAudio: (_elements, callback) => getAudioContext().resume().then(callback),
    userStopAudio: () => getAudioContext().suspend(),
    saveSound: (sound, name) => sound.save(name),
    setBPM: bpm => require('./sequencers.js').setTempo(bpm),
    sampleRate: () => require('../../sound/native.js').SAMPLE_RATE,
    freqToMidi: hertz => Math.round(A4.midi + 12 * Math.log2(hertz / A4.hertz)),
    getOutputVolume: () => outputVolume(),
    getMasterVolume: () => outputVolume(),
    masterVolume: outputVolume,
    isSupported: () => true,
    isFileSupported: () => true,
    getAudioContext, midiToFreq, noteToFreq, outputVolume,
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, methods);
    fn.registerPreloadMethod?.('loadSound', fn);
    fn.registerPreloadMethod?.('createConvolver', fn);
    defineLazy(p5, 'soundOut', output);
    Object.defineProperty(fn, 'soundOut', { configurable: true, enumerable: true, get: output });
    for (const [load, names] of CLASSES) {
        for (const name of names.split(' '))
            defineLazy(p5, name, () => Reflect.get(load(fn._version), name));
    }
}

module.exports = { install };
