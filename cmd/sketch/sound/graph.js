// The graph through which sound flows. Nothing is computed until it is asked for: a node can give
// any recent range of samples, and gives the same whether or not earlier frames were drawn.
'use strict';

const { MAX_HISTORY, currentSample, sampleAfter, toSamples } = require('./native.js');

/** @typedef {import('./native.js').Channels} Channels */

/** A value that changes in time, along straight lines between knots. */
class Automation {
    /** @param {number} value */
    constructor(value) {
        /** The value that it will end with. */
        this.target = value;
        this.knots = [{ time: 0, value }];
    }

    /** @param {number} time In samples. */
    at(time) {
        let index = this.knots.length - 1;
        while (index > 0 && this.knots[index].time > time) index--;
        const from = this.knots[index], to = this.knots[index + 1];
        if (!to || time <= from.time) return from.value;
        return from.value + ((to.value - from.value) * (time - from.time)) / (to.time - from.time);
    }

    /** @type {(value: number, ramp?: unknown, delay?: unknown) => void} Times are in seconds. */
    set(value, ramp, delay) {
        if (!Number.isFinite(value)) return;
        const start = sampleAfter(delay), { knots } = this;
        const first = { time: start, value: this.at(start) };
        // Of the knots at `start`, the first ends the line that leads there.
        while (knots.length > 1 && knots[knots.length - 2].time >= start) knots.pop();
        if (knots[knots.length - 1].time > start) knots.pop();
        knots.push(first, { time: start + Math.max(toSamples(ramp), 0), value });
        while (knots[1].time < currentSample() - MAX_HISTORY) knots.shift();
        this.target = value;
    }
}

/** It adds up its inputs, and applies its volume. */
class SoundNode {
    /** @type {Set<SoundNode>} */
    _inputs = new Set();
    /** @type {Set<SoundNode>} */
    _outputs = new Set();
    _volume = new Automation(1);
    _isRendering = false;

    /** @param {unknown} [target] By default, the output. Anything that is no node is deaf. */
    connect(target = output) {
        if (!(target instanceof SoundNode)) return;
        target._inputs.add(this);
        this._outputs.add(target);
    }

    disconnect() {
        for (const target of this._outputs) target._inputs.delete(this);
        this._outputs.clear();
    }

    dispose() {
        this.disconnect();
    }

    /** @type {(volume?: unknown, ramp?: number, delay?: number) => number} */
    amp(volume, ramp, delay) {
        if (typeof volume === 'number') this._volume.set(volume, ramp, delay);
        return this._volume.target;
    }

    /** @type {(first: number, count: number) => Channels | null} Before the volume is applied. */
    _produce(first, count) {
        /** @type {Channels | null} */
        let sum = null;
        for (const input of this._inputs) {
            const channels = input._render(first, count);
            if (sum && channels) {
                for (let side = 0; side < 2; side++)
                    for (let i = 0; i < count; i++) sum[side][i] += channels[side][i];
            }
            sum ??= channels;
        }
        return sum;
    }

    /** @type {(first: number, count: number) => Channels | null} Null is silence. */
    _render(first, count) {
        if (this._isRendering) return null; // it is connected to itself
        this._isRendering = true;
        const channels = this._produce(first, count);
        this._isRendering = false;
        for (let i = 0; channels && i < count; i++) {
            const volume = this._volume.at(first + i);
            channels[0][i] *= volume;
            channels[1][i] *= volume;
        }
        return channels;
    }
}

/** What is heard. */
const output = new SoundNode();

/** @type {(count: number) => Channels} */
const silence = count => [new Float32Array(count), new Float32Array(count)];

module.exports = { Automation, SoundNode, output, silence };
