// Which frame of an animated GIF is shown. The fields are those of p5.js's `gifProperties`.
'use strict';

const { now } = require('../../runtime/loop.js');
const { warnOnce } = require('../warn.js');

class Animation {
    /**
     * @param {import('../../media/native.js').Frame[]} frames
     * @param {number} plays 0 for ever.
     */
    constructor(frames, plays) {
        this.frames = frames;
        this.numFrames = frames.length;
        this.loopLimit = plays || null;
        this.displayIndex = 0;
        this.playing = true;
        this.lastChangeTime = 0; // 0 until the frame has been drawn
    }

    /**
     * Gives the frame's image, if there is such a frame.
     * @param {number} index
     */
    seek(index) {
        if (!(index >= 0 && index < this.numFrames)) {
            warnOnce(`the GIF has frames 0 to ${this.numFrames - 1}, and no ${index}`, 'gif');
            return undefined;
        }
        this.lastChangeTime = 0;
        this.displayIndex = Math.floor(index);
        return this.frames[this.displayIndex].image;
    }

    /**
     * Gives another frame's image, if one is due. As in p5.js, the time that is left over is
     * dropped, and only a GIF that asks to be played once ever stops.
     */
    advance() {
        const time = now();
        this.lastChangeTime ||= time;
        const { delay } = this.frames[this.displayIndex % this.numFrames];
        const steps = Math.floor((time - this.lastChangeTime) / Math.max(delay, 1));
        if (!this.playing || !(steps >= 1)) return undefined;
        this.lastChangeTime = time;
        this.displayIndex += steps;
        if (this.loopLimit !== null && this.displayIndex >= this.loopLimit * this.numFrames) {
            this.playing = false;
            return undefined;
        }
        this.displayIndex %= this.numFrames;
        return this.frames[this.displayIndex].image;
    }
}

module.exports = { Animation };
