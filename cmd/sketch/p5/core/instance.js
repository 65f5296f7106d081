// The p5 constructor.
'use strict';

const { settings } = require('../../runtime/host.js');
const { initColorMode } = require('../color/mode.js');
const { runHooks } = require('./addons.js');
const { bindGlobals } = require('./globals.js');
const { start } = require('./lifecycle.js');

/**
 * @param {P5} instance
 * @param {P5Class} p5
 * @param {unknown} sketch A function for instance mode; anything else is global mode.
 * @param {unknown} node The element, or its id, that is to hold the canvas.
 */
function construct(instance, p5, sketch, node) {
    // Whatever changes later is there from the start, so that the instance keeps one shape.
    Object.assign(instance, {
        _isGlobal: typeof sketch !== 'function',
        _userNode: node,
        _setupDone: false,
        _preloadDone: false,
        _preloadCount: 0,
        _countPreload: undefined,
        _loop: true,
        _inUserDraw: false,
        _isBetweenFrames: false,
        _isRemoved: false,
        _lastFrameTime: undefined,
        _frameRate: 0,
        _targetFrameRate: 60,
        frameCount: 0,
        deltaTime: 0,
        width: 0,
        height: 0,
    });
    initColorMode(/** @type {object} */ (instance));
    for (const initialize of p5._initializers) initialize.call(instance);
    p5._instances.push(instance);
    p5._hasHadInstance = true;

    if (typeof sketch === 'function') {
        sketch(instance);
    } else {
        p5.instance = instance;
        p5._hasHadGlobalInstance = true;
        bindGlobals(instance);
    }
    instance._seedByDefault(settings.seed);
    runHooks(instance, 'init');
    start(instance);
}

/** @type {(this: P5, name: string, value: unknown) => void} */
function setProperty(name, value) {
    this[name] = value;
    if (this._isGlobal) Reflect.set(globalThis, name, value);
}

/** @param {1 | 2} version */
function createClass(version) {
    /**
     * @this {P5}
     * @param {unknown} sketch
     * @param {unknown} node
     */
    function p5(sketch, node) {
        construct(this, p5Class, sketch, node);
    }
    const p5Class = /** @type {P5Class} */ (/** @type {unknown} */ (p5));
    Object.assign(p5.prototype, { _version: version, _setProperty: setProperty });
    return Object.assign(p5Class, {
        instance: null,
        disableFriendlyErrors: false,
        _instances: [],
        _initializers: [],
        // Add-ons call these to check their arguments.
        _validateParameters() {},
        _friendlyError() {},
    });
}

module.exports = { createClass };
