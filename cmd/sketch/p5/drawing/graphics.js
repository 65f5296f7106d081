// p5.Graphics: a canvas off the page, which has all of p5.js's functions as methods.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { createHtmlElement } = require('../../page/document.js');
const { initColorMode } = require('../color/mode.js');
const { Element } = require('../dom/element.js');
const { canvasAmong, createRenderer, isWebgl } = require('./canvas.js');

const rows = commands(['reset', 'remove'], 'a graphics');

/**
 * As in p5.js, an element's methods hide the functions of the same name.
 * @param {P5} fn
 */
function createPrototype(fn) {
    const prototype = Object.create(fn, Object.getOwnPropertyDescriptors(Element.prototype));
    return Object.defineProperties(
        prototype,
        Object.getOwnPropertyDescriptors({
            _isGraphics: true,
            /** @this {P5} */
            get _handle() {
                return /** @type {P5} */ (/** @type {unknown} */ (this))._renderer._handle;
            },
            /** @this {P5} */
            reset() {
                rows.reset.send(this._handle, 0);
            },
            /** @this {P5} */
            remove() {
                Element.prototype.remove.call(this);
                rows.remove.send(this._handle, 0);
            },
        }),
    );
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    /**
     * @this {P5}
     * @param {number} width
     * @param {number} height
     * @param {unknown} mode
     * @param {P5} instance
     * @param {any} [element]
     */
    function Graphics(width, height, mode, instance, element) {
        const canvas = element ?? createHtmlElement('canvas');
        const { _pixelDensity } = instance;
        Object.assign(this, { elt: canvas, _pInst: instance, _events: {}, _pixelDensity });
        initColorMode(/** @type {object} */ (this));
        createRenderer(this, canvas, { width, height }, isWebgl(this, mode));
    }
    Graphics.prototype = Object.assign(createPrototype(fn), { constructor: Graphics });
    p5.Graphics = Graphics;
    Object.defineProperty(Element, Symbol.hasInstance, {
        /** @type {(this: Function, value: any) => boolean} */
        value(value) {
            const isDerived = Function.prototype[Symbol.hasInstance].call(this, value);
            return isDerived || (this === Element && value?._isGraphics === true);
        },
    });

    /** @type {(this: P5, width: number, height: number, mode?: any, element?: any) => P5} */
    fn.createGraphics = function (width, height, mode, element) {
        return new p5.Graphics(width, height, mode, this, canvasAmong(mode, element));
    };
}

module.exports = { install };
