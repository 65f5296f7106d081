// The stand-in for p5.sound.
'use strict';

/** @type {P5Module['install']} */
function install() {}

module.exports = { install };
