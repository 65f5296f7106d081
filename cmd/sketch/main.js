// What cmd/sketch/runner.c calls: set-up, frames, and the state that the job asks about.
'use strict';

const context2d = require('./context2d/index.js');
const page = require('./page/index.js');
const { currentP5 } = require('./p5/index.js');
const lifecycle = require('./p5/core/lifecycle.js');
const { settings } = require('./runtime/host.js');
const { defineLazy } = require('./runtime/lazy.js');
const loop = require('./runtime/loop.js');
const { currentPlace } = require('./runtime/places.js');
const { runElement, runScripts } = require('./loader/scripts.js');

/** @typedef {import('./runtime/loop.js').Tasks} Tasks */

const DEFAULT_FPS = 60;
// The range of --fps. Sketches ask for more, even Infinity, to mean "as fast as possible".
const MIN_FPS = 0.001;
const MAX_FPS = 1000;

// The host reads these after set-up and after each frame.
const state = { fps: DEFAULT_FPS, hasStopped: false, hasAskedForPreview: false };

let currentFrame = 0;
/** @type {Tasks | undefined} */
let tasks;
/** @type {unknown[]} */
const rejections = [];

const instances = () => currentP5()?._instances ?? [];
const input = () => require('./page/input.js');

function installGlobals() {
    Object.assign(globalThis, loop.globals);
    require('./runtime/console.js').install(globalThis);
    require('./runtime/time.js').install(globalThis);
    require('./runtime/random.js').install(globalThis);
    require('./runtime/sort.js').install();
    defineLazy(globalThis, 'p5render', () => require('./runtime/extras.js'));
    for (const name of /** @type {const} */ (['fetch', 'Headers', 'Request', 'Response'])) {
        defineLazy(globalThis, name, () => require('./runtime/fetch.js')[name]);
    }
    const { WebAssembly } = /** @type {{ WebAssembly?: object }} */ (globalThis);
    if (WebAssembly) {
        const adapt = () => require('./runtime/webassembly.js').adapt(WebAssembly);
        defineLazy(globalThis, 'WebAssembly', adapt);
    }
    page.install(globalThis);
    context2d.install(globalThis);
    require('./media/index.js').install();
    require('./sound/index.js').install(globalThis);
    Object.assign(require('./page/backend.js').backend, { runScript: runElement });
}

// A sketch for fxhash says that its picture is finished by calling one of these.
function watchForPreview() {
    const fx = Reflect.get(globalThis, '$fx');
    for (const [owner, name] of [[globalThis, 'fxpreview'], [fx, 'preview']]) {
        const preview = owner?.[name];
        if (typeof preview !== 'function') continue;
        Reflect.set(owner, name, () => {
            state.hasAskedForPreview = true;
            return preview.call(owner);
        });
    }
}

/** @returns {Tasks} */
function* waitForSketch() {
    const hasCanvas = () => Reflect.get(globalThis, 'document').querySelector('canvas') !== null;
    yield* loop.waitUntil(
        () => currentP5()?._hasHadInstance || hasCanvas(),
        `'${settings.path}' has nothing to draw: it defines no setup() or draw(), and makes no ` +
            'p5 instance or canvas',
    );
    yield* loop.waitUntil(
        () => instances().every(lifecycle.isSetUp),
        'set-up never ends: preload() or setup() waits for something that never comes',
    );
}

/** @returns {Tasks} */
function* setUp() {
    installGlobals();
    if (settings.events !== null) input(); // a mistake in the file shows before anything runs
    yield* runScripts();
    watchForPreview();
    page.ready('interactive');
    yield;
    lifecycle.startSketches(currentP5());
    yield;
    page.ready('complete');
    yield;
    lifecycle.startSketches(currentP5());
    yield* loop.settleLoads();
    yield* waitForSketch();
    yield* loop.settleLoads();
    if (instances().length === 0) context2d.showFirstCanvas();
    const wanted = instances()[0]?._targetFrameRate || DEFAULT_FPS;
    state.fps = settings.fps || Math.min(Math.max(wanted, MIN_FPS), MAX_FPS);
}

/**
 * @param {number} fraction
 * @returns {Tasks}
 */
function* drawSketches(fraction) {
    for (const instance of [...instances()]) {
        const drawing = lifecycle.drawFrame(instance, state.fps, fraction);
        let isDrawn = !drawing;
        drawing?.then(() => (isDrawn = true));
        yield;
        yield* loop.waitUntil(() => isDrawn, 'draw() waits for something that never comes');
    }
}

/**
 * A later moment of a frame, for motion blur, moves the clock and calls only draw().
 * @param {number} frame
 * @param {number} fraction
 * @returns {Tasks}
 */
function* runFrame(frame, fraction) {
    currentFrame = frame;
    loop.setTime((1000 * (frame - 1 + fraction)) / state.fps);
    if (fraction === 0) {
        if (settings.events !== null) {
            input().playEvents(frame);
            yield;
        }
        yield* loop.runDueTimers();
        yield* loop.runAnimationCallbacks();
    }
    yield* drawSketches(fraction);
    yield* loop.settleLoads();
    if (instances().length === 0) context2d.showFirstCanvas();
    const hasEvents = settings.events !== null && input().hasPendingEvents(frame);
    state.hasStopped = !hasEvents && loop.isIdle() && !instances().some(lifecycle.isActive);
}

module.exports = {
    state,
    currentPlace,
    /** @type {(frame: number, fraction: number) => void} Frame 0 is set-up. */
    begin(frame, fraction) {
        tasks = frame === 0 ? setUp() : runFrame(frame, fraction);
    },
    /** Runs the next task, and says whether there may be more. */
    runTask() {
        if (rejections.length > 0) throw rejections[0];
        return !tasks?.next().done;
    },
    /** @type {(promise: Promise<unknown>, reason: unknown) => void} */
    noteRejection(_promise, reason) {
        rejections.push(reason);
    },
    finish: () => require('./runtime/unfinished.js').warnOfUnfinished(),
    /** @param {unknown} thrown */
    describeFatal: thrown => require('./mistakes/describe.js').describeFatal(thrown, currentFrame),
};
