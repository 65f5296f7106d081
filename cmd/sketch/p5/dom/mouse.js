// The state of the mouse, and the sketch's functions that follow it.
'use strict';

const { settings } = require('../../runtime/host.js');
const { callHandler } = require('./handlers.js');

/**
 * @typedef {import('../../page/events.js').Event & Record<
 *     'clientX' | 'clientY' | 'movementX' | 'movementY' | 'button' | 'buttons' | 'deltaY', number>
 * } MouseEvent
 */

const BUTTON_NAMES = ['left', 'center', 'right'];

// The mouse calls these where the sketch has no handler for the mouse.
const TOUCH_HANDLERS = {
    mouseDragged: 'touchMoved', mousePressed: 'touchStarted', mouseReleased: 'touchEnded',
};

/**
 * The canvas lies at the window's origin, so both pairs of coordinates are the same.
 * @type {(instance: P5, event: MouseEvent) => void}
 */
function moveMouse(instance, event) {
    instance._setProperty('mouseX', event.clientX);
    instance._setProperty('mouseY', event.clientY);
    instance._setProperty('winMouseX', event.clientX);
    instance._setProperty('winMouseY', event.clientY);
    instance._setProperty('movedX', instance.movedX + event.movementX);
    instance._setProperty('movedY', instance.movedY + event.movementY);
    // The mouse does not jump from the origin to where it first appears.
    if (!instance._hasMouseInteracted) instance._updateMouseCoords();
    instance._hasMouseInteracted = true;
}

/**
 * Called after each frame.
 * @this {P5}
 */
function _updateMouseCoords() {
    this._pmouseWheelDeltaY = this._mouseWheelDeltaY;
    const isAtRest = this.pmouseX === this.mouseX && this.pmouseY === this.mouseY;
    // Writing a global makes the engine compile again the code that took it for a constant.
    if (isAtRest && this.movedX === 0 && this.movedY === 0) return;
    this._setProperty('pmouseX', this.mouseX);
    this._setProperty('pmouseY', this.mouseY);
    this._setProperty('pwinMouseX', this.winMouseX);
    this._setProperty('pwinMouseY', this.winMouseY);
    this._setProperty('movedX', 0);
    this._setProperty('movedY', 0);
}

/** @type {(this: P5, event: MouseEvent) => void} */
function _pressMouse(event) {
    this._setProperty('mouseIsPressed', true);
    this._setMouseButton(event);
    moveMouse(this, event);
}

/** @type {(this: P5, event: MouseEvent) => void} */
function _setMouseButton(event) {
    if (event.type === 'mousedown') this._setProperty('mouseButton', BUTTON_NAMES[event.button]);
}

/** @type {Record<string, (instance: P5, event: MouseEvent) => void>} */
const listeners = {
    mousemove(instance, event) {
        moveMouse(instance, event);
        callHandler(instance, event, instance.mouseIsPressed ? 'mouseDragged' : 'mouseMoved');
    },
    mousedown(instance, event) {
        instance._pressMouse(event);
        callHandler(instance, event, 'mousePressed');
    },
    mouseup(instance, event) {
        instance._setProperty('mouseIsPressed', false);
        instance._setMouseButton(event);
        callHandler(instance, event, 'mouseReleased');
    },
    click: (instance, event) => callHandler(instance, event, 'mouseClicked'),
    dblclick: (instance, event) => callHandler(instance, event, 'doubleClicked'),
    wheel(instance, event) {
        instance._mouseWheelDeltaY = event.deltaY;
        callHandler(instance, Object.assign(event, { delta: event.deltaY }), 'mouseWheel');
    },
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    const [x, y] = settings.mouse;
    Object.assign(fn, {
        mouseX: x, mouseY: y, pmouseX: x, pmouseY: y, winMouseX: x, winMouseY: y,
        pwinMouseX: x, pwinMouseY: y, movedX: 0, movedY: 0,
        mouseButton: 0, mouseIsPressed: false, touches: [],
        _hasMouseInteracted: x !== 0 || y !== 0, _mouseWheelDeltaY: 0, _pmouseWheelDeltaY: 0,
        _fallbackHandlers: TOUCH_HANDLERS,
        _updateMouseCoords, _pressMouse, _setMouseButton,
        requestPointerLock: () => false,
        exitPointerLock() {},
    });
}

module.exports = { install, listeners };
