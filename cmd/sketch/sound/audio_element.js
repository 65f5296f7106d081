// The sound of an <audio> element, which keeps its own time.
'use strict';

const { SoundNode, silence } = require('./graph.js');
const { SAMPLE_RATE, toSamples } = require('./native.js');
const { loadRecording } = require('./recordings.js');
const { Voice } = require('./voice.js');

/** @typedef {import('../page/media.js').HTMLMediaElement} Player */

class ElementSound extends SoundNode {
    /** @type {import('./native.js').Channels} */
    channels = [];

    /** @param {Player} player */
    constructor(player) {
        super();
        this.player = player;
        this.connect();
    }

    /**
     * @override
     * @type {SoundNode['_produce']}
     */
    _produce(first, count) {
        const { player } = this, out = silence(count);
        if (!player._media || player.paused || player.muted) return null;
        const segment = {
            start: toSamples(player._positionTime / 1000),
            position: toSamples(player._position),
            rate: player.playbackRate || 0,
            isLooping: player.loop,
        };
        new Voice(this.channels, segment).mixInto(out, first);
        const volume = Math.min(Math.max(Number(player.volume) || 0, 0), 1);
        return out.map(channel => channel.map(sample => sample * volume));
    }
}

/** @type {WeakMap<object, ElementSound>} */
const sounds = new WeakMap();

/**
 * The node of an element. It is silent until the element has a file.
 * @param {Player} player
 */
function soundOf(player) {
    const sound = sounds.get(player) ?? new ElementSound(player);
    sounds.set(player, sound);
    return sound;
}

/** @type {(url: string, player: Player) => import('../page/backend.js').Media} */
function openSound(url, player) {
    const channels = (soundOf(player).channels = loadRecording(url));
    return { width: 0, height: 0, duration: channels[0].length / SAMPLE_RATE };
}

module.exports = { openSound, soundOf };
