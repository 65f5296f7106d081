// The kinds of event that carry data, and the signal that aborts listeners.
'use strict';

const { Event, EventTarget } = require('./events.js');

/**
 * Makes a kind of event whose constructor copies the named options.
 * @param {typeof Event} Base
 * @param {Record<string, unknown>} defaults
 */
function eventWith(Base, defaults) {
    return class extends Base {
        /**
         * @param {string} type
         * @param {Record<string, unknown>} [options]
         */
        constructor(type, options = {}) {
            super(type, options);
            for (const name in defaults) Reflect.set(this, name, options[name] ?? defaults[name]);
        }
    };
}

const MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

const CustomEvent = eventWith(Event, { detail: null });
const UIEvent = eventWith(Event, { detail: 0, view: null, which: 0 });
const KeyboardEvent = eventWith(UIEvent, {
    ...MODIFIERS, key: '', code: '', keyCode: 0, charCode: 0, repeat: false,
});
const MouseEvent = eventWith(UIEvent, {
    ...MODIFIERS, button: 0, buttons: 0, clientX: 0, clientY: 0, screenX: 0, screenY: 0,
    movementX: 0, movementY: 0, relatedTarget: null,
});
const PointerEvent = eventWith(MouseEvent, {
    pointerId: 1, pointerType: '', isPrimary: true, pressure: 0,
});
const WheelEvent = eventWith(MouseEvent, { deltaX: 0, deltaY: 0, deltaZ: 0, deltaMode: 0 });
const TouchEvent = eventWith(UIEvent, { ...MODIFIERS, touches: [], changedTouches: [] });
const MessageEvent = eventWith(Event, { data: null, origin: '', source: null });
const ProgressEvent = eventWith(Event, { lengthComputable: false, loaded: 0, total: 0 });

// Every element lies at the page's origin and nothing scrolls, so all coordinates agree.
for (const axis of ['X', 'Y']) {
    for (const name of [axis.toLowerCase(), `page${axis}`, `offset${axis}`, `layer${axis}`]) {
        Object.defineProperty(MouseEvent.prototype, name, {
            get() {
                return this[`client${axis}`];
            },
        });
    }
}

class AbortSignal extends EventTarget {
    aborted = false;
    /** @type {unknown} */
    reason = undefined;
}

class AbortController {
    signal = new AbortSignal();

    /** @param {unknown} [reason] */
    abort(reason) {
        if (this.signal.aborted) return;
        Object.assign(this.signal, { aborted: true, reason });
        this.signal.dispatchEvent(new Event('abort'));
    }
}

module.exports = {
    AbortController, AbortSignal, CustomEvent, KeyboardEvent, MessageEvent, MouseEvent,
    PointerEvent, ProgressEvent, TouchEvent, UIEvent, WheelEvent,
};
