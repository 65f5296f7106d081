// The pixels of a p5.Framebuffer. They are premultiplied, and floats if its format has them.
'use strict';

const { commands } = require('../../bridge/queue.js');
const native = require('../../media/native.js');
const { Image } = require('./image.js');

/** @typedef {import('../webgl/framebuffer.js').Framebuffer} Framebuffer */

const ALL = 1e9; // pixels, which native code cuts down to those that there are

const rows = commands(['coverWith']);

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Framebuffer} framebuffer */
function loadPixels(framebuffer) {
    const texels = native.readTexels(framebuffer._handle, 0, 0, ALL, ALL);
    const lacksAlpha = framebuffer.channels === 'rgb';
    framebuffer.pixels = lacksAlpha ? texels.filter((_, index) => index % 4 < 3) : texels;
}

/** @param {Framebuffer} framebuffer */
function texelsToWrite({ pixels, format, channels }) {
    const isFloat = format !== 'unsigned-byte';
    const Type = isFloat ? Float32Array : Uint8Array;
    if (channels !== 'rgb') return pixels instanceof Type ? pixels : new Type(pixels);
    const texels = new Type((pixels.length / 3) * 4).fill(isFloat ? 1 : 255);
    for (let i = 0; i < pixels.length; i++) texels[i + Math.floor(i / 3)] = pixels[i];
    return texels;
}

/** @param {Framebuffer} framebuffer */
function updatePixels(framebuffer) {
    if (framebuffer.pixels.length === 0) return;
    const texels = texelsToWrite(framebuffer);
    if (native.writeTexels(framebuffer._handle, texels)) return;

    // Samples can only be drawn, so the texels go by way of a plain framebuffer.
    const { target, width, height, density, format } = framebuffer;
    const plain = target.createFramebuffer(
        { width, height, density, format, channels: 'rgba', antialias: false, depth: false });
    try {
        native.writeTexels(plain._handle, texels);
        framebuffer.draw(() => rows.coverWith.call(target._renderer._handle, plain));
    } finally {
        plain.remove();
    }
}

/**
 * As in p5.js, a position outside is moved to the edge, and an image gets the levels as they are.
 * @type {(framebuffer: Framebuffer, x?: number, y?: number, width?: number, height?: number)
 *     => number[] | Image}
 */
function get(framebuffer, x, y, width, height) {
    const { _handle, density, width: fullWidth, height: fullHeight } = framebuffer;
    const left = clamp(x ?? 0, 0, fullWidth - 1), top = clamp(y ?? 0, 0, fullHeight - 1);
    if (x !== undefined && width === undefined) {
        const texel = native.readTexels(_handle, left * density, top * density, 1, 1);
        return [...texel].slice(0, framebuffer.channels === 'rgb' ? 3 : 4);
    }
    const across = Math.floor(clamp(width ?? ALL, 1, fullWidth - left) * density);
    const down = Math.floor(clamp(height ?? ALL, 1, fullHeight - top) * density);
    const texels = native.readTexels(_handle, left * density, top * density, across, down);
    const image = new Image(across, down);
    native.writePixels(image._handle, new Uint8ClampedArray(texels), across, down, 0, 0, ALL, ALL);
    image.pixelDensity(density);
    return image;
}

module.exports = { get, loadPixels, updatePixels };
