// The native functions of rows/images.c. A picture is an image, a canvas or a framebuffer, and its
// positions are in pixels from the top left.
'use strict';

/**
 * @typedef {import('../bridge/native.js').Handle} Handle
 * @typedef {{ image: Handle, delay: number }} Frame The delay is in milliseconds.
 * @typedef {{ width: number, height: number, frames: Frame[], plays: number }} Decoded
 * @typedef {{ width: number, height: number, duration: number, decoder: unknown }} OpenVideo
 * @typedef {Uint8Array | Uint8ClampedArray} Levels
 * @typedef {{ tag: string, min: number, max: number, usual: number }} Axis Of a variable font.
 * @typedef {{ handle: Handle, owner: unknown, family: string, style: string, axes: Axis[],
 *     postScriptName: string, unitsPerEm: number, ascender: number, descender: number }} OpenFont
 *     The handle is valid while the owner lives.
 * @typedef {{ index: number, x: number, y: number, advance: number, curves: Float32Array,
 *     ends: number[] }} ShapedGlyph In ems, with y down. A curve is quadratic, and is six numbers.
 *     `ends` counts the curves up to the end of each contour.
 * @typedef {{ weight?: string, style?: string, variationSettings?: string }} FaceDescriptors
 */

/**
 * Levels have straight alpha, except those read from a WEBGL canvas or a framebuffer.
 * @typedef {object} Images
 * @property {(picture: Handle, x: number, y: number) => number} readPixel Red is the lowest byte.
 * @property {(picture: Handle, levels: Levels) => void} readPixels Reads them all.
 * @property {(picture: Handle, levels: Levels, width: number, height: number, left: number,
 *     top: number, across: number, down: number) => void} writePixels Writes a rectangle of them.
 * @property {(picture: Handle, source: Handle, x: number, y: number) => void} placePicture
 *     Replaces pixels by the source's.
 * @property {(picture: Handle, x: number, y: number, width: number, height: number)
 *     => Uint8Array | Float32Array} readTexels
 * @property {(framebuffer: Handle, texels: ArrayBufferView) => boolean} writeTexels Gives false,
 *     and does nothing, if the framebuffer is antialiased or has no alpha.
 * @property {(file: Uint8Array, name: string, wantsAllFrames?: boolean) => Decoded} decodeImage
 * @property {(picture: Handle, format: string, quality?: number) => Uint8Array} encodeImage
 * @property {(frames: Handle[], fps: number) => Uint8Array} encodeGif
 * @property {() => void} keepVectors 2D canvases that are made from now on can be saved as SVG.
 * @property {(image: Handle, markup: string) => void} setMarkup It stands for the image in SVG.
 * @property {(canvas: Handle, dpi: number) => Uint8Array} encodeSvg 0 gives CSS pixels.
 * @property {(path: string) => OpenVideo} openVideo
 * @property {(image: Handle, decoder: unknown, seconds: number, shown: number) => number} showVideo
 *     Gives the index of the frame at that time, and puts it in the image unless it is `shown`.
 * @property {(file: Uint8Array, name: string, variationSettings: string, isVersion2: boolean)
 *     => OpenFont} openFont
 * @property {(font: Handle, text: string) => ShapedGlyph[]} shapeText
 * @property {(file: Uint8Array, name: string, family: string, descriptors: FaceDescriptors)
 *     => void} addFontFace Lets 2D canvases find the font by that family.
 */

module.exports = /** @type {Images} */ (natives.images);
