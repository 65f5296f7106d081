// Work that needs frames which are still to come, such as saveGif(), and is lost if the run ends.
'use strict';

const host = require('./host.js');
const { currentPlace } = require('./places.js');

/** @type {Set<{ describe: () => string, place: import('./host.js').Place | undefined }>} */
const pending = new Set();

/**
 * @param {() => string} describe Says what is missing.
 * @returns {() => void} To call when the work is done.
 */
function beginWork(describe) {
    const work = { describe, place: currentPlace() };
    pending.add(work);
    return () => pending.delete(work);
}

function warnOfUnfinished() {
    for (const { describe, place } of pending)
        host.warn(`${describe()}; give a longer --duration or a later --frames`, place);
}

module.exports = { beginWork, warnOfUnfinished };
