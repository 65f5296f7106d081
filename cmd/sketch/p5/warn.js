// Warnings for mistakes that a sketch may make for each shape.
'use strict';

const { warn } = require('../runtime/host.js');

/** @type {Set<string>} */
const warnedKinds = new Set();

/**
 * Finding the place of a warning is slow, so later ones of its kind are dropped here.
 * @param {string} message
 * @param {string} [kind]
 */
function warnOnce(message, kind = message) {
    if (warnedKinds.has(kind)) return;
    warnedKinds.add(kind);
    warn(message);
}

module.exports = { warnOnce };
