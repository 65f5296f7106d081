// Where drawing, decoding and the script loader plug into the page. They replace these members.
'use strict';

/**
 * @typedef {import('./canvas.js').Canvas} Canvas
 * @typedef {{ width: number, height: number }} Picture The backend's own image.
 * @typedef {Picture & { duration: number }} Media The backend's own video or sound.
 */

/**
 * @param {string} feature
 * @returns {never}
 */
function unsupported(feature) {
    throw new Error(`p5render does not support ${feature}`);
}

const backend = {
    /**
     * Makes a canvas's context, or null for an unknown type. The canvas keeps it as `_context`.
     * @type {(canvas: Canvas, type: string, attributes: unknown) => object | null}
     */
    createContext: (_canvas, type) => unsupported(`getContext('${type}')`),

    /**
     * Resizes and clears a canvas, whenever its width or height is set.
     * @type {(canvas: Canvas) => void}
     */
    resetCanvas: () => {},

    /**
     * Moves a canvas's picture into a new ImageBitmap.
     * @type {(canvas: import('./canvas.js').OffscreenCanvas) => object}
     */
    takeBitmap: () => unsupported('ImageBitmap'),

    /**
     * Encodes a canvas, which may have no context. An unknown type gives PNG.
     * @type {(canvas: Canvas, type?: string, quality?: number) => { type: string,
     *     bytes: Uint8Array }}
     */
    encodeCanvas: () => unsupported('encoding a canvas'),

    /**
     * Decodes the file of an <img>, or throws. The element keeps the result as `_picture`.
     * @type {(bytes: Uint8Array, url: string) => Picture}
     */
    decodeImage: () => unsupported('decoding an image'),

    /**
     * Opens the file of a <video> or <audio>, or the camera if there is no URL, or throws. The
     * element keeps the result as `_media`, and its `currentTime` says which frame to show.
     * @type {(url: string | null, player?: import('./media.js').HTMLMediaElement) => Media}
     */
    openMedia: url => unsupported(url === null ? 'a camera' : 'video and sound elements'),

    /**
     * Runs a <script> that a sketch has made and put into the document.
     * @type {(script: import('./html_element.js').HTMLElement) => void}
     */
    runScript: () => unsupported('adding a script to the page'),
};

module.exports = { backend };
