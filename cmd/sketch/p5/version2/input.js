// Input in version 2: keys go by name, and mouseButton holds the state of each button.
'use strict';

const { callHandler } = require('../dom/handlers.js');
const { listeners } = require('../dom/keyboard.js');

/** @typedef {import('../dom/keyboard.js').KeyboardEvent} KeyboardEvent */

const { keydown } = listeners;

/** @type {typeof listeners} */
const keyListeners = {
    keydown(instance, event) {
        instance._setProperty('code', event.code);
        keydown(instance, event);
    },
    // The handler still sees the key as it was. After it, `key` names one that is still down.
    keyup(instance, event) {
        callHandler(instance, event, 'keyReleased');
        instance._downKeys.delete(event.which);
        instance._lastKeyCodeTyped = null;
        /** @type {KeyboardEvent | undefined} */
        const held = [...instance._downKeys.values()].at(-1);
        instance._setProperty('key', held?.key ?? '');
        instance._setProperty('code', held?.code ?? '');
        instance._setProperty('keyIsPressed', held !== undefined);
    },
};

const methods = {
    code: '',
    _fallbackHandlers: {},

    /** @type {(this: P5, name: unknown) => boolean} */
    keyIsDown(name) {
        for (const { key, code } of this._downKeys.values())
            if (name === key || name === code) return true;
        return false;
    },

    /** @type {(this: P5, event: { buttons: number }) => void} */
    _setMouseButton({ buttons }) {
        /** @param {number} bit */
        const isDown = bit => (buttons & bit) !== 0;
        Object.assign(this.mouseButton, { left: isDown(1), right: isDown(2), center: isDown(4) });
    },
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(listeners, keyListeners);
    Object.assign(fn, methods, { mouseButton: { left: false, right: false, center: false } });
}

module.exports = { install };
