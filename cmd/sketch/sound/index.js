// Gives the page its sound. The rest of this folder is compiled when it is first used.
'use strict';

const { backend } = require('../page/backend.js');
const { defineLazy } = require('../runtime/lazy.js');

/** @param {object} global */
function install(global) {
    const openOtherMedia = backend.openMedia;
    backend.openMedia = (url, player) =>
        url !== null && player?.localName === 'audio'
            ? require('./audio_element.js').openSound(url, player)
            : openOtherMedia(url, player);
    for (const name of ['AudioContext', 'webkitAudioContext'])
        defineLazy(global, name, () => require('./audio_context.js').AudioContext);
}

module.exports = { install };
