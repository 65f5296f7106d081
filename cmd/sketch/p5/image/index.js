// Installs image(), texture(), p5.Image, pixels and the savers of pictures.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { installLazily } = require('../../runtime/lazy.js');
const { Element } = require('../dom/element.js');
const { canvasFor, define, forward, forwardAll } = require('../drawing/forward.js');
const { followPicture } = require('./textures.js');

const rows = commands(['image']);
const sendTexture = forward('texture');

/**
 * @this {P5}
 * @param {any} source
 * @param {any[]} values The box to draw in, the part of the source, and how to fit it.
 */
function image(source, ...values) {
    const canvas = canvasFor(this, rows.image);
    if (typeof source !== 'object' || source === null)
        throw new TypeError(`image() needs an image, a video or a graphics, not ${source}`);
    source._prepareToDraw?.();
    const handle = source._handle;
    if (!handle && (source.elt ?? source).localName) return; // an element that has yet to load
    // As in p5.js, setting an image's width or height crops it.
    if (source._pixelWidth !== undefined && !isWhole(source)) {
        values[2] ||= source.width;
        values[3] ||= source.height;
        if (values.length <= 4) values.push(0, 0, source.width, source.height);
    }
    values.unshift(handle ?? source);
    rows.image.sendAll(canvas, values);
}

/** @param {import('./image.js').Image} picture */
function isWhole({ width, height, _pixelWidth, _pixelHeight, _pixelDensity }) {
    return width * _pixelDensity === _pixelWidth && height * _pixelDensity === _pixelHeight;
}

/** @type {(this: P5, picture: unknown) => P5} */
function texture(picture) {
    sendTexture.call(this, picture);
    followPicture(this._renderer, picture);
    return this;
}

// An element can be drawn if what it wraps can. A renderer assigns a handle of its own.
Object.defineProperty(Element.prototype, '_handle', {
    configurable: true,
    get() {
        return this.elt._handle;
    },
    set(value) {
        Object.defineProperty(this, '_handle', { value, writable: true, configurable: true });
    },
});

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, { image, texture, pixels: [] });
    define(fn, forwardAll, ['blend', 'copy']);
    installLazily(p5, fn, () => require('./loading.js'), {
        methods: ['createImage', 'loadImage'],
        classes: ['Image'],
    });
    installLazily(p5, fn, () => require('./canvas_pixels.js'), {
        methods: ['get', 'loadPixels', 'set', 'updatePixels'],
    });
    installLazily(p5, fn, () => require('./elements.js'), {
        methods: ['createAudio', 'createCapture', 'createVideo'],
        classes: ['MediaElement'],
    });
    installLazily(p5, fn, () => require('./saving.js'), {
        methods: ['saveCanvas', 'saveFrames', 'saveGif'],
    });
}

module.exports = { install };
