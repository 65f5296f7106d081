// Speech synthesis, which has no voices and says nothing.
'use strict';

const { notice } = require('../runtime/host.js');
const { setTimeout } = require('../runtime/loop.js').globals;
const { Event, EventTarget } = require('./events.js');

class SpeechSynthesisUtterance extends EventTarget {
    constructor(text = '') {
        super();
        this.text = text;
    }
}

const speechSynthesis = Object.assign(new EventTarget(), {
    speaking: false,
    pending: false,
    paused: false,
    getVoices: () => [],
    cancel() {},
    pause() {},
    resume() {},
    /** @param {SpeechSynthesisUtterance} utterance */
    speak(utterance) {
        notice('the sketch speaks, which p5render leaves silent');
        setTimeout(() => utterance.dispatchEvent(new Event('end')));
    },
});

module.exports = { SpeechSynthesisUtterance, speechSynthesis };
