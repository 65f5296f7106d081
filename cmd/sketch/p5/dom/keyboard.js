// The state of the keys, and the sketch's functions that follow them.
'use strict';

const { callHandler } = require('./handlers.js');

/**
 * @typedef {import('../../page/events.js').Event & { key: string, code: string, which: number }
 * } KeyboardEvent
 */

/** @type {(instance: P5, event: KeyboardEvent) => void} */
function noteKey(instance, event) {
    instance._setProperty('key', event.key || String.fromCharCode(event.which));
    instance._setProperty('keyCode', event.which);
    instance._setProperty('keyIsPressed', instance._downKeys.size > 0);
    instance._setProperty('isKeyPressed', instance._downKeys.size > 0);
}

/** @type {Record<string, (instance: P5, event: KeyboardEvent) => void>} */
const listeners = {
    keydown(instance, event) {
        if (instance._downKeys.has(event.which)) return;
        instance._downKeys.set(event.which, event);
        noteKey(instance, event);
        callHandler(instance, event, 'keyPressed');
    },
    keypress(instance, event) {
        if (instance._lastKeyCodeTyped === event.which) return;
        instance._lastKeyCodeTyped = event.which;
        instance._setProperty('key', event.key || String.fromCharCode(event.which));
        callHandler(instance, event, 'keyTyped');
    },
    keyup(instance, event) {
        instance._downKeys.delete(event.which);
        instance._lastKeyCodeTyped = null;
        noteKey(instance, event);
        callHandler(instance, event, 'keyReleased');
    },
};

/** @type {(this: P5, keyCode: number) => boolean} */
function keyIsDown(keyCode) {
    return this._downKeys.has(Number(keyCode));
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, { key: '', keyCode: 0, keyIsPressed: false, isKeyPressed: false, keyIsDown });
}

module.exports = { install, listeners };
