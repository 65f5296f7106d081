// Gives the page its images, videos and font faces. Each part is compiled when it is first used.
'use strict';

const { backend } = require('../page/backend.js');

function install() {
    backend.decodeImage = (file, url) => require('./pictures.js').decodeImage(file, url);
    backend.openMedia = url => require('./video.js').openMedia(url);
    backend.encodeCanvas = (canvas, type, quality) =>
        require('./pictures.js').encodePicture(canvas, type, quality);
}

module.exports = { install };
