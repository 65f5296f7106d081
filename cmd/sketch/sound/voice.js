// One playing of a recording, from its start to its end. Times and positions count samples.
'use strict';

const { SoundNode, silence } = require('./graph.js');
const { MAX_HISTORY, currentSample, native } = require('./native.js');

/**
 * @typedef {import('./native.js').Channels} Channels
 * @typedef {{ start: number, position: number, rate: number, isLooping: boolean }} Segment It lasts
 *     from `start` until the next one's.
 */

class Voice {
    /**
     * @param {Channels} channels
     * @param {Segment} segment
     * @param {number} from Where a loop starts.
     * @param {number} to Where a loop ends, or else the playing.
     */
    constructor(channels, segment, from = 0, to = channels[0].length) {
        this.channels = channels;
        this.segments = [segment];
        this.from = from;
        this.to = to;
        this.stopTime = Infinity;
    }

    get #last() {
        return this.segments[this.segments.length - 1];
    }

    /** The time of the first sample that it no longer plays. */
    get end() {
        const { start, position, rate, isLooping } = this.#last;
        if (rate === 0 || (isLooping && this.to > this.from)) return this.stopTime;
        const remaining = ((rate > 0 ? this.to : -1) - position) / rate;
        return Math.min(start + Math.max(Math.ceil(remaining), 0), this.stopTime);
    }

    /** @param {number} time Not before the last change. */
    positionAt(time) {
        const { start, position, rate, isLooping } = this.#last;
        const reached = position + Math.max(Math.min(time, this.end) - start, 0) * rate;
        const period = this.to - this.from;
        if (isLooping && period > 0 && (reached >= this.to || (rate < 0 && reached < this.from)))
            return reached - Math.floor((reached - this.from) / period) * period;
        return Math.min(Math.max(reached, 0), this.to);
    }

    /** @param {{ rate?: number, isLooping?: boolean }} changes They hold from now on. */
    change(changes) {
        const { segments } = this, last = this.#last, now = currentSample();
        if (last.start >= now) Object.assign(last, changes);
        else segments.push({ ...last, start: now, position: this.positionAt(now), ...changes });
        while (segments[1]?.start < now - MAX_HISTORY) segments.shift();
    }

    /** @type {(out: Channels, first: number) => void} Adds what it plays from the time `first`. */
    mixInto(out, first) {
        const last = Math.min(this.end, first + out[0].length);
        this.segments.forEach(({ start, position, rate, isLooping }, index) => {
            const begin = Math.max(start, first);
            const end = Math.min(this.segments[index + 1]?.start ?? last, last);
            for (let side = 0; side < 2 && end > begin; side++) {
                native.mix(
                    out[side].subarray(begin - first, end - first),
                    this.channels[side] ?? this.channels[0], position + (begin - start) * rate,
                    rate, this.from, isLooping ? this.to : 0,
                );
            }
        });
    }
}

class Voices extends SoundNode {
    /** @type {Voice[]} Oldest first. One that has ended stays while analysers can hear it. */
    voices = [];

    /** @param {Voice} voice */
    add(voice) {
        this.voices = this.voices.filter(({ end }) => end > currentSample() - MAX_HISTORY);
        this.voices.push(voice);
    }

    /**
     * @override
     * @type {SoundNode['_produce']}
     */
    _produce(first, count) {
        const heard = this.voices.filter(voice => voice.end > first);
        if (heard.length === 0) return null;
        const out = silence(count);
        for (const voice of heard) voice.mixInto(out, first);
        return out;
    }
}

module.exports = { Voice, Voices };
