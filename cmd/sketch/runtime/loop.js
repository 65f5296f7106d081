// The virtual clock and what waits on it: timers, animation callbacks and loads.
//
// Promises settle only when a call into the engine returns. So whatever runs several tasks is a
// generator that yields after each, and the host resumes it until it is done.
'use strict';

/**
 * @typedef {Generator<undefined, void, undefined>} Tasks
 * @typedef {{ id: number, run: () => void, due: number, interval: number }} Timer
 */

const MIN_DELAY = 1;
// A frame's time is a quotient, so a timer that is due exactly then could miss it by rounding.
const ROUNDING = 1e-6;
// A repeating timer would keep a hopeless wait going for ever.
const MAX_WAITING_ROUNDS = 100000;

let time = 0;
let nextId = 1;

/** @type {Map<number, Timer>} */
const timers = new Map();
/** @type {Timer[]} Latest first. It also holds cleared timers, until they are due. */
const schedule = [];
/** @type {Map<number, (time: number) => void>} */
const animationCallbacks = new Map();
/** @type {((() => unknown) | Tasks)[]} */
let loads = [];

/** Milliseconds since set-up. */
const now = () => time;

/** @param {number} milliseconds */
function setTime(milliseconds) {
    time = milliseconds;
}

/** @param {Timer} timer */
function insert(timer) {
    let low = 0;
    for (let high = schedule.length; low < high; ) {
        const middle = (low + high) >> 1;
        const { due, id } = schedule[middle];
        if (due > timer.due || (due === timer.due && id > timer.id)) low = middle + 1;
        else high = middle;
    }
    schedule.splice(low, 0, timer);
}

/**
 * @param {unknown} handler A function, or code as text.
 * @param {unknown} delay
 * @param {unknown[]} values
 * @param {boolean} repeats
 */
function addTimer(handler, delay, values, repeats) {
    const wait = Math.max(Number(delay) || 0, MIN_DELAY);
    const run =
        typeof handler === 'function'
            ? () => handler.apply(globalThis, values)
            : () => globalThis.eval(String(handler));
    const timer = { id: nextId++, run, due: time + wait, interval: repeats ? wait : 0 };
    timers.set(timer.id, timer);
    insert(timer);
    return timer.id;
}

/** @param {unknown} id */
function clearTimer(id) {
    timers.delete(Number(id));
}

/**
 * Runs the earliest timer that is due by `limit`, and says whether there was one.
 * @param {number} limit
 */
function runTimer(limit) {
    while (schedule.length > 0 && schedule[schedule.length - 1].due <= limit) {
        const timer = /** @type {Timer} */ (schedule.pop());
        if (!timers.has(timer.id)) continue;
        timer.due += timer.interval;
        if (timer.interval) insert(timer);
        else timers.delete(timer.id);
        timer.run();
        return true;
    }
    return false;
}

/** @returns {Tasks} */
function* runDueTimers() {
    while (runTimer(time + ROUNDING)) yield;
}

/** @returns {Tasks} */
function* runAnimationCallbacks() {
    for (const [id, run] of [...animationCallbacks]) {
        if (!animationCallbacks.delete(id)) continue;
        run(time);
        yield;
    }
}

/**
 * Runs `finish` when loads next settle, which is after set-up and after each draw().
 * @param {() => unknown} finish
 */
function queueLoad(finish) {
    loads.push(finish);
}

/**
 * Likewise, for a load that ends in several tasks.
 * @param {Tasks} tasks
 */
function queueLoadTasks(tasks) {
    loads.push(tasks);
}

/** @returns {Tasks} */
function* settleLoads() {
    while (loads.length > 0) {
        const started = loads;
        loads = [];
        for (const load of started) {
            if (typeof load === 'function') load();
            else yield* load;
            yield;
        }
    }
}

/**
 * For code that must finish before the clock moves on: whatever it could be waiting for happens
 * at once, in order.
 * @param {() => boolean} isDone
 * @param {string} failure The message if that does not help.
 * @returns {Tasks}
 */
function* waitUntil(isDone, failure) {
    for (let rounds = 0; !isDone(); rounds++) {
        if (rounds === MAX_WAITING_ROUNDS) throw new Error(failure);
        if (loads.length > 0) yield* settleLoads();
        else if (timers.size + animationCallbacks.size === 0) throw new Error(failure);
        else if (runTimer(Infinity)) yield;
        // A repeating timer must not starve code that awaits an animation callback.
        if (!isDone() && loads.length === 0) yield* runAnimationCallbacks();
    }
}

const isIdle = () => timers.size === 0 && animationCallbacks.size === 0;

const globals = {
    /** @type {(handler: unknown, delay?: unknown, ...values: unknown[]) => number} */
    setTimeout: (handler, delay, ...values) => addTimer(handler, delay, values, false),
    /** @type {(handler: unknown, delay?: unknown, ...values: unknown[]) => number} */
    setInterval: (handler, delay, ...values) => addTimer(handler, delay, values, true),
    clearTimeout: clearTimer,
    clearInterval: clearTimer,

    /** @param {(time: number) => void} callback */
    requestAnimationFrame(callback) {
        if (typeof callback !== 'function') {
            throw new TypeError('requestAnimationFrame() needs a function');
        }
        animationCallbacks.set(nextId, callback);
        return nextId++;
    },
    /** @param {number} id */
    cancelAnimationFrame(id) {
        animationCallbacks.delete(id);
    },

    /** @param {(deadline: object) => void} callback */
    requestIdleCallback: callback =>
        addTimer(callback, 0, [{ didTimeout: false, timeRemaining: () => 0 }], false),
    cancelIdleCallback: clearTimer,

    /** @param {() => void} callback */
    queueMicrotask(callback) {
        Promise.resolve().then(() => callback());
    },
};

module.exports = {
    now, setTime, runDueTimers, runAnimationCallbacks, queueLoad, queueLoadTasks, settleLoads,
    waitUntil, isIdle, globals,
};
