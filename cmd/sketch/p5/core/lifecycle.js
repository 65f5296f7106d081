// The life of an instance: preload(), setup() and draw().
//
// Drawing takes part through four methods of the instance: _createDefaultCanvas() before preload()
// and setup(), _endSetup(), and _beginDraw() and _endDraw() around each draw().
'use strict';

const host = require('../../runtime/host.js');
const { now } = require('../../runtime/loop.js');
const { countLoads, hooksOf, runHooks } = require('./addons.js');
const { contextOf } = require('./globals.js');

let hasPageLoaded = false;
/** @type {P5[]} Those that were made while the page was loading. */
const unstarted = [];

/** @param {P5} instance */
function finishSetup(instance) {
    instance._endSetup();
    instance._setProperty('_setupDone', true);
}

/** @param {P5} instance */
function setUp(instance) {
    runHooks(instance, 'beforeSetup');
    contextOf(instance).setup?.();
    finishSetup(instance);
    runHooks(instance, 'afterSetup');
}

/** @param {P5} instance */
function preloadAndSetUp(instance) {
    runHooks(instance, 'beforePreload');
    const stopCounting = countLoads(instance);
    let pending = 0;
    /** @param {number} change */
    const count = change => {
        if (instance._preloadDone) return;
        instance._setProperty('_preloadCount', (pending += change));
        if (pending > 0) return;
        instance._setProperty('_preloadDone', true);
        stopCounting();
        runHooks(instance, 'afterPreload');
        setUp(instance);
    };
    instance._countPreload = count;
    // preload() itself counts, or a load that ends at once would start setup() in its midst.
    count(1);
    contextOf(instance).preload();
    count(-1);
}

/** @param {P5} instance */
async function setUpAsynchronously(instance) {
    const context = contextOf(instance);
    if (typeof context.preload === 'function') {
        host.notice('p5.js 2 does not call preload(); await the files in setup(), or use --p5 1');
    }
    for (const hook of hooksOf(instance, 'beforeSetup')) await hook();
    await context.setup?.();
    for (const hook of hooksOf(instance, 'afterSetup')) await hook();
    finishSetup(instance);
}

/**
 * Starts an instance now, or when the page has loaded.
 * @param {P5} instance
 */
function start(instance) {
    if (!hasPageLoaded) {
        unstarted.push(instance);
        return;
    }
    instance._createDefaultCanvas();
    if (instance._version === 2) setUpAsynchronously(instance);
    else if (typeof contextOf(instance).preload === 'function') preloadAndSetUp(instance);
    else setUp(instance);
}

/**
 * For when the page has loaded. It also makes an instance for a global setup() or draw().
 * @param {P5Class | undefined} p5
 */
function startSketches(p5) {
    hasPageLoaded = true;
    for (const instance of unstarted.splice(0)) if (!instance._isRemoved) start(instance);
    const parts = ['setup', 'draw'].map(name => typeof Reflect.get(globalThis, name));
    if (p5 && parts.includes('function') && !p5._hasHadGlobalInstance) new p5();
}

/**
 * @param {P5} instance
 * @param {number} step What to add to frameCount: 1, or a fraction for motion blur.
 */
function beginDraw(instance, step) {
    instance._beginDraw();
    // A sketch may set frameCount itself.
    const count = contextOf(instance).frameCount;
    const base = instance._isBetweenFrames ? Math.floor(count) : count;
    instance._setProperty('frameCount', base + step);
    instance._isBetweenFrames = step !== 1;
    instance._inUserDraw = true;
}

/** @param {P5} instance */
function endDraw(instance) {
    instance._inUserDraw = false;
    instance._endDraw();
}

/** @type {(instance: P5, calls: (() => unknown)[], pending: unknown) => Promise<void>} */
async function finishAsynchronously(instance, calls, pending) {
    await pending;
    for (const call of calls) await call();
    endDraw(instance);
}

/**
 * Calls draw() once, with its hooks. Version 2 waits for those that return a promise.
 * @param {P5} instance
 * @param {number} [step]
 * @returns {Promise<void> | undefined}
 */
function draw(instance, step = 1) {
    const context = contextOf(instance);
    if (instance._inUserDraw || !instance._setupDone || typeof context.draw !== 'function') return;
    beginDraw(instance, step);
    const calls = [...hooksOf(instance, 'pre'), () => context.draw(), ...hooksOf(instance, 'post')];
    try {
        for (const [index, call] of calls.entries()) {
            const result = call();
            if (instance._version === 2 && result instanceof Promise) {
                return finishAsynchronously(instance, calls.slice(index + 1), result);
            }
        }
    } catch (thrown) {
        instance._inUserDraw = false;
        throw thrown;
    }
    endDraw(instance);
}

/**
 * Draws if the instance is looping, or has not yet had a frame.
 * @param {P5} instance
 * @param {number} fps
 * @param {number} fraction Above 0 for a later moment of the frame, for motion blur.
 */
function drawFrame(instance, fps, fraction) {
    if (!instance._setupDone || (!instance._loop && instance._lastFrameTime !== undefined)) return;
    // With motion blur the moments share out the frame's time, so that speeds stay the same.
    const isBlurred = fraction > 0 || instance._isBetweenFrames;
    instance._setProperty('deltaTime', isBlurred ? now() - instance._lastFrameTime : 1000 / fps);
    instance._lastFrameTime = now();
    instance._frameRate = fps;
    const drawing = draw(instance, fraction || 1);
    if (drawing) return drawing.then(() => instance._updateMouseCoords?.());
    instance._updateMouseCoords?.();
}

/** @param {P5} instance */
const isSetUp = instance => instance._setupDone || instance._isRemoved;

/**
 * Whether the instance would draw in the next frame.
 * @param {P5} instance
 */
function isActive(instance) {
    const wantsFrame = instance._loop || instance._lastFrameTime === undefined;
    return !isSetUp(instance) || (wantsFrame && typeof contextOf(instance).draw === 'function');
}

module.exports = { start, startSketches, draw, drawFrame, isSetUp, isActive };
