// The Environment section of p5.js: the frame rate, the clock and the window.
'use strict';

const { print } = require('../../runtime/console.js');
const { settings } = require('../../runtime/host.js');
const { now } = require('../../runtime/loop.js');

// There is no pointer, screen or screen reader for these to act on.
const WITHOUT_EFFECT = [
    'cursor', 'noCursor', 'describe', 'describeElement', 'textOutput', 'gridOutput', 'fullscreen',
];

/** @type {Record<string, (this: P5, fps?: unknown) => unknown>} */
const methods = {
    frameRate(fps) {
        if (typeof fps !== 'number' || !(fps >= 0)) return this._frameRate;
        this._setProperty('_targetFrameRate', fps);
        return this;
    },
    getFrameRate() {
        return this.frameRate();
    },
    setFrameRate(fps) {
        return this.frameRate(fps);
    },
    getTargetFrameRate() {
        return this._targetFrameRate;
    },
    displayDensity: () => 1,
    millis: now,
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    const { windowWidth, windowHeight } = settings;
    Object.assign(fn, methods, {
        print,
        focused: true,
        windowWidth,
        windowHeight,
        displayWidth: windowWidth,
        displayHeight: windowHeight,
        frameCount: 0,
        deltaTime: 0,
        width: 0,
        height: 0,
    });
    for (const name of WITHOUT_EFFECT) fn[name] = () => {};
}

module.exports = { install };
