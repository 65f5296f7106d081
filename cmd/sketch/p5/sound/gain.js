// p5.Gain, and what it shares with the analysers.
'use strict';

const { SoundNode, output, silence } = require('../../sound/graph.js');
const { currentSample } = require('../../sound/native.js');

const elements = () => require('../../sound/audio_element.js');

class Gain extends SoundNode {
    /** @param {number} [volume] */
    constructor(volume) {
        super();
        this.amp(volume);
    }

    /** @param {any} [source] A node or a p5.MediaElement. */
    setInput(source) {
        const isElement = source?.elt?.localName === 'audio';
        const node = isElement ? elements().soundOf(source.elt) : source;
        if (node instanceof SoundNode) node.connect(this);
    }
}

/** With no input, it listens to the output. */
class Analyser extends Gain {
    /**
     * @override
     * @param {unknown} [source]
     */
    setInput(source) {
        if (source === undefined) this._inputs.clear();
        super.setInput(source);
    }

    /** @param {number} count So many samples of left and right, up to the sketch's time. */
    _listen(count) {
        const source = this._inputs.size > 0 ? this : output;
        return source._render(currentSample() - count, count) ?? silence(count);
    }
}

module.exports = { Analyser, Gain };
