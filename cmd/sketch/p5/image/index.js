// Installs p5.Image, pixels and videos.
'use strict';

const { commands } = require('../../bridge/queue.js');
const { whenLoaded } = require('../data/loaders.js');
const { forwardAll } = require('../drawing/forward.js');
const { loadFiles } = require('../webgl/loading.js');

const rows = commands(['createImage', 'loadImage']);
const members = commands(['width', 'height'], 'a picture');

class Image {
    /** @type {(width: number, height: number) => void} */
    constructor(width, height) {
        this.width = width;
        this.height = height;
        this._handle = rows.createImage.call(null, width, height);
    }
}

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Image = Image;
    fn.image = forwardAll('image');
    fn.createImage = (/** @type {number} */ w, /** @type {number} */ h) => new Image(w, h);
    /** @type {(this: P5, url: string, ...callbacks: unknown[]) => Image} */
    fn.loadImage = function (url, ...callbacks) {
        const image = new Image(1, 1);
        const loading = loadFiles([url], path => {
            image._handle = rows.loadImage.call(null, path);
            image.width = members.width.call(image._handle);
            image.height = members.height.call(image._handle);
            return image;
        });
        whenLoaded(this, loading, callbacks);
        return image;
    };
}

module.exports = { install };
