// The main canvas of an instance. It has a size, and stays transparent.
'use strict';

const { settings } = require('../../runtime/host.js');

const drawing = /** @type {{ resize(width: number, height: number): void }} */ (natives.drawing);

/** @type {P5Module['install']} */
function install(p5, fn) {
    /** @type {(this: P5, width: number, height: number) => void} */
    fn.createCanvas = function (width, height) {
        this._setProperty('width', settings.hasSize ? settings.windowWidth : width);
        this._setProperty('height', settings.hasSize ? settings.windowHeight : height);
        if (this === p5._instances[0]) drawing.resize(this.width, this.height);
    };
    fn.resizeCanvas = fn.createCanvas;
    fn._createDefaultCanvas = function () {
        this.createCanvas(100, 100);
    };
    fn._endSetup = fn._beginDraw = fn._endDraw = () => {};
}

module.exports = { install };
