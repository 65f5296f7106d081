// Gives the page its images, videos and font faces. Each part is compiled when it is first used.
'use strict';

const { backend } = require('../page/backend.js');
const { document } = require('../page/document.js');
const { defineLazy } = require('../runtime/lazy.js');

function install() {
    backend.decodeImage = (file, url) => require('./pictures.js').decodeImage(file, url);
    backend.openMedia = url => require('./video.js').openMedia(url);
    backend.encodeCanvas = (canvas, type, quality) =>
        require('./pictures.js').encodePicture(canvas, type, quality);

    defineLazy(globalThis, 'FontFace', () => require('./font_faces.js').FontFace);
    defineLazy(document, 'fonts', () => require('./font_faces.js').fonts);
    document.addEventListener('DOMContentLoaded', () => {
        // Most sketches have neither, and so never compile the modules that match selectors.
        if (!['style', 'link'].some(name => document.getElementsByTagName(name).length > 0)) return;
        const sheets = document.querySelectorAll('style, link[rel~=stylesheet]');
        if (sheets.length > 0) require('./style_sheets.js').addFacesOf([...sheets]);
    });
}

module.exports = { install };
