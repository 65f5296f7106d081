// createImage() and loadImage().
'use strict';

const native = require('../../media/native.js');
const { nameOfUrl } = require('../../media/pictures.js');
const { readBytes } = require('../../runtime/files.js');
const { loadInto } = require('./deferred.js');
const { Image } = require('./image.js');

/** @type {P5Module['install']} */
function install(p5, fn) {
    p5.Image = Image;

    /** @type {(width: number, height: number) => Image} */
    fn.createImage = (width, height) => new Image(width, height);

    /** @type {(this: P5, url: any, ...callbacks: unknown[]) => unknown} */
    fn.loadImage = function (url, ...callbacks) {
        const image = new Image(1, 1), name = String(url?.url ?? url);
        const load = () => image._load(native.decodeImage(readBytes(name), nameOfUrl(name), true));
        return loadInto(this, image, load, callbacks);
    };
}

module.exports = { install };
