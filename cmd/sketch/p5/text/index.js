// Installs text and p5.Font.
'use strict';

/** @type {P5Module['install']} */
function install() {}

module.exports = { install };
