// Installs the DOM and Events sections of p5.js, and the functions that read the page's address.
'use strict';

const { window } = require('../../page/events.js');
const { defineLazy, installLazily } = require('../../runtime/lazy.js');
const { Element } = require('./element.js');
const keyboard = require('./keyboard.js');
const mouse = require('./mouse.js');

// The device lies still, so it has no motion to report and no thresholds to pass.
const motion = {
    deviceOrientation: 'landscape', turnAxis: undefined,
    accelerationX: 0, accelerationY: 0, accelerationZ: 0,
    pAccelerationX: 0, pAccelerationY: 0, pAccelerationZ: 0,
    rotationX: 0, rotationY: 0, rotationZ: 0, pRotationX: 0, pRotationY: 0, pRotationZ: 0,
    pRotateDirectionX: undefined, pRotateDirectionY: undefined, pRotateDirectionZ: undefined,
    setMoveThreshold() {},
    setShakeThreshold() {},
};

const pageLocation = () => require('../../page/browser.js').location;

const address = {
    getURL: () => pageLocation().href,
    getURLPath: () => pageLocation().pathname.split('/').filter(Boolean),
    // As in p5.js, the values are not decoded.
    getURLParams() {
        const pairs = pageLocation().search.matchAll(/[?&]([^&=]+)=?([^&]*)/g);
        return Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value]));
    },
};

/** @this {P5} */
function initialize() {
    /** The elements that it has made, for removeElements(). */
    this._elements = new Set();
    /** The event that pressed each key that is down, by key code. */
    this._downKeys = new Map();
    for (const [type, listen] of Object.entries({ ...mouse.listeners, ...keyboard.listeners })) {
        window.addEventListener(type, event => {
            if (!this._isRemoved) Reflect.apply(listen, undefined, [this, event]);
        });
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Element = Element;
    p5._initializers.push(initialize);
    Object.assign(fn, motion, address);
    mouse.install(p5, fn);
    keyboard.install(p5, fn);
    defineLazy(p5, 'File', () => require('./file.js').File);
    installLazily(p5, fn, () => require('./create.js'), {
        methods: [
            'createA', 'createButton', 'createCheckbox', 'createColorPicker', 'createDiv',
            'createElement', 'createFileInput', 'createImg', 'createInput', 'createP',
            'createRadio', 'createSelect', 'createSlider', 'createSpan', 'removeElements',
            'select', 'selectAll',
        ],
    });
}

module.exports = { install };
