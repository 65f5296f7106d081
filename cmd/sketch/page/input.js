// Plays scripted input as the events that a mouse and a keyboard would send.
'use strict';

const { settings, notice } = require('../runtime/host.js');
const { HTMLInputElement, announceChange } = require('./controls.js');
const { document } = require('./document.js');
const { parseEventScript } = require('./event_script.js');
const { KeyboardEvent, MouseEvent, PointerEvent, WheelEvent } = require('./event_types.js');
const { window } = require('./events.js');
const { codesOfKey } = require('./keyboard.js');

/**
 * @typedef {import('./event_script.js').ScriptedEvent} ScriptedEvent
 * @typedef {import('./events.js').EventTarget} EventTarget
 * @typedef {import('./html_element.js').HTMLElement} HTMLElement
 */

const path = settings.eventsPath ?? '';
const script = Map.groupBy(parseEventScript(settings.events ?? '[]', path), event => event.frame);
const lastFrame = [...script.keys()].reduce((last, frame) => Math.max(last, frame), 0);

const mouse = { clientX: settings.mouse[0], clientY: settings.mouse[1], buttons: 0, isOver: false };
/** @type {Set<string>} */
const heldKeys = new Set();

function commonOptions() {
    return {
        bubbles: true, cancelable: true, view: window,
        shiftKey: heldKeys.has('Shift'), ctrlKey: heldKeys.has('Control'),
        altKey: heldKeys.has('Alt'), metaKey: heldKeys.has('Meta'),
    };
}

/** @type {(target: EventTarget, action: string, extra?: object) => void} */
function sendPointer(target, action, extra) {
    const options = { ...commonOptions(), ...mouse, pointerType: 'mouse', which: 1, ...extra };
    if (action !== 'click') target.dispatchEvent(new PointerEvent(`pointer${action}`, options));
    target.dispatchEvent(new MouseEvent(action === 'click' ? action : `mouse${action}`, options));
}

/** @param {ScriptedEvent} event */
function playMouse({ mouse: place, button, wheel }) {
    const canvas = /** @type {HTMLElement | null} */ (
        document.querySelector('canvas.p5Canvas') ?? document.querySelector('canvas'));
    const target = canvas ?? document;
    if (place) {
        const [x, y] = place;
        const movement = { movementX: x - mouse.clientX, movementY: y - mouse.clientY };
        const { offsetWidth = 0, offsetHeight = 0 } = canvas ?? {};
        const wasOver = mouse.isOver;
        const isOver = x >= 0 && y >= 0 && x < offsetWidth && y < offsetHeight;
        Object.assign(mouse, { clientX: x, clientY: y, isOver });
        if (isOver !== wasOver) {
            sendPointer(target, isOver ? 'over' : 'out');
            sendPointer(target, isOver ? 'enter' : 'leave', { bubbles: false });
        }
        sendPointer(target, 'move', movement);
    }
    if (button) {
        mouse.buttons = button === 'down' ? 1 : 0;
        sendPointer(target, button);
        if (button === 'up') sendPointer(target, 'click');
    }
    if (wheel) {
        const options = { ...commonOptions(), ...mouse, deltaY: wheel };
        target.dispatchEvent(new WheelEvent('wheel', options));
    }
}

/** @type {(key: string, state?: 'down' | 'up') => void} */
function playKey(key, state) {
    const { code, keyCode } = codesOfKey(key);
    /** @type {(type: string, which: number, charCode?: number) => boolean} */
    const send = (type, which, charCode) => {
        const options = { ...commonOptions(), key, code, keyCode: which, which, charCode };
        return (document.activeElement ?? document).dispatchEvent(new KeyboardEvent(type, options));
    };
    if (state !== 'up') {
        heldKeys.add(key);
        send('keydown', keyCode);
        if (key.length === 1) send('keypress', key.charCodeAt(0), key.charCodeAt(0));
    }
    if (state !== 'down') {
        heldKeys.delete(key);
        send('keyup', keyCode);
    }
}

/** @returns {HTMLElement[][]} each control of the page, where radio buttons of one name are one */
function findControls() {
    const all = document.querySelectorAll('input:not([type=hidden]), select, textarea, button');
    const groups = Map.groupBy(/** @type {HTMLElement[]} */ ([...all]), control =>
        (control.matches('[type=radio]') && control.getAttribute('name')) || control);
    return [...groups.values()];
}

/** @type {(index: number, value: ScriptedEvent['value']) => void} */
function playControl(index, value) {
    const controls = findControls(), group = controls[index] ?? [];
    const control = group[0]?.matches('[type=radio]')
        ? group.find(button => button.getAttribute('value') === String(value))
        : group[0];
    if (group.length === 0) {
        notice(`${path}: there is no element ${index}; the page has ${controls.length} controls`);
    } else if (!control) {
        notice(`${path}: element ${index} has no choice '${value}'`);
    } else if (control instanceof HTMLInputElement && control._isCheckable()) {
        if (control.type === 'radio' || value !== control.checked) control.click();
    } else if (value === undefined || control.localName === 'button') {
        sendPointer(control, 'down', { buttons: 1 });
        sendPointer(control, 'up');
        control.click();
    } else {
        announceChange(Object.assign(control, { value }));
    }
}

/** @param {number} frame */
function playEvents(frame) {
    for (const event of script.get(frame) ?? []) {
        playMouse(event);
        if (event.key !== undefined) playKey(event.key, event.state);
        if (event.element !== undefined) playControl(event.element, event.value);
    }
}

/** @param {number} frame that has just been played */
function hasPendingEvents(frame) {
    return frame < lastFrame;
}

module.exports = { playEvents, hasPendingEvents };
