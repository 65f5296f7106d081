// Events, and their way down the tree and up again.
'use strict';

const { now } = require('../runtime/loop.js');

/**
 * @typedef {(event: Event) => unknown} Handler
 * @typedef {Handler | { handleEvent: Handler } | null} Callback
 * @typedef {{ capture?: boolean, once?: boolean, signal?: EventTarget }} ListenerOptions
 * @typedef {{ callback: Callback, type: string, capture: boolean, once: boolean }} Listener
 * @typedef {{ bubbles?: boolean, cancelable?: boolean }} EventOptions
 */

const NONE = 0, CAPTURING = 1, AT_TARGET = 2, BUBBLING = 3;

class Event {
    /**
     * @param {string} type
     * @param {EventOptions} [options]
     */
    constructor(type, options) {
        this.type = String(type);
        this.bubbles = Boolean(options?.bubbles);
        this.cancelable = Boolean(options?.cancelable);
        this.defaultPrevented = false;
        this.cancelBubble = false;
        this.eventPhase = NONE;
        this.timeStamp = now();
        /** @type {EventTarget | null} */
        this.target = null;
        /** @type {EventTarget | null} */
        this.currentTarget = null;
        this._isStopped = false;
    }

    /** @type {(type: string, bubbles?: boolean, cancelable?: boolean) => void} */
    initEvent(type, bubbles = false, cancelable = false) {
        Object.assign(this, { type, bubbles, cancelable });
    }

    preventDefault() {
        if (this.cancelable) this.defaultPrevented = true;
    }

    stopPropagation() {
        this.cancelBubble = true;
    }

    stopImmediatePropagation() {
        this.cancelBubble = this._isStopped = true;
    }

    composedPath() {
        const path = [];
        for (let at = this.target; at; at = at._eventParent?.() ?? null) path.push(at);
        return path;
    }
}

// These are kept outside the targets, because the window is one without being an instance.
/** @type {WeakMap<object, Listener[]>} */
const listenersOf = new WeakMap();

/** @type {Event | undefined} */
let currentEvent;

const getCurrentEvent = () => currentEvent;

/** @param {boolean | ListenerOptions | undefined} options */
function capturesBy(options) {
    return Boolean(typeof options === 'object' ? options?.capture : options);
}

/** @type {(listeners: Listener[], wanted: Omit<Listener, 'once'>) => Listener | undefined} */
function findListener(listeners, { type, callback, capture }) {
    return listeners.find(
        each => each.type === type && each.callback === callback && each.capture === capture);
}

/**
 * @param {EventTarget} target
 * @param {Event} event
 * @param {boolean} capture
 */
function notify(target, event, capture) {
    if (event.cancelBubble) return;
    event.currentTarget = target;
    event.eventPhase = target === event.target ? AT_TARGET : capture ? CAPTURING : BUBBLING;
    for (const listener of listenersOf.get(target) ?? []) {
        const { callback } = listener;
        if (listener.type !== event.type || listener.capture !== capture) continue;
        if (listener.once) target.removeEventListener(event.type, callback, capture);
        if (typeof callback === 'function') callback.call(target, event);
        else callback?.handleEvent(event);
        if (event._isStopped) return;
    }
    const name = `on${event.type}`;
    const handler = capture ? null : Reflect.get(target, name) ?? target._inlineHandler?.(name);
    if (typeof handler === 'function' && handler.call(target, event) === false)
        event.preventDefault();
}

// An error in a listener is not caught here, since any uncaught error ends the run.
class EventTarget {
    /** @type {(type: string, callback: Callback, options?: boolean | ListenerOptions) => void} */
    addEventListener(type, callback, options) {
        const listeners = listenersOf.get(this) ?? [], capture = capturesBy(options);
        const { once = false, signal } = (typeof options === 'object' && options) || {};
        if (!callback || findListener(listeners, { type, callback, capture })) return;
        // The list is replaced and not changed, so a dispatch in progress keeps its own.
        listenersOf.set(this, [...listeners, { type, callback, capture, once }]);
        signal?.addEventListener('abort', () => this.removeEventListener(type, callback, capture));
    }

    /** @type {(type: string, callback: Callback, options?: boolean | ListenerOptions) => void} */
    removeEventListener(type, callback, options) {
        const listeners = listenersOf.get(this) ?? [], capture = capturesBy(options);
        const listener = findListener(listeners, { type, callback, capture });
        if (!listener) return;
        listener.callback = null;
        listenersOf.set(this, listeners.filter(other => other !== listener));
    }

    /** @param {Event} event */
    dispatchEvent(event) {
        event.target = this;
        const path = event.composedPath();
        const outerEvent = currentEvent;
        currentEvent = event;
        for (const target of path.toReversed()) notify(target, event, true);
        for (const target of event.bubbles ? path : [this]) notify(target, event, false);
        currentEvent = outerEvent;
        event.currentTarget = null;
        event.eventPhase = NONE;
        event.cancelBubble = event._isStopped = false;
        return !event.defaultPrevented;
    }

    /** @returns {EventTarget | null} */
    _eventParent() {
        return null;
    }

    /**
     * @param {string} _name such as "onclick"
     * @returns {Function | null} the handler that an attribute of that name gives
     */
    _inlineHandler(_name) {
        return null;
    }
}

/** The global object, which page/index.js gives the methods of an event target. */
const window = /** @type {EventTarget & Record<string, unknown>} */ (
    /** @type {unknown} */ (globalThis));

module.exports = { Event, EventTarget, window, getCurrentEvent };
