// Installs p5.Image, pixels and videos.
'use strict';

/** @type {P5Module['install']} */
function install() {}

module.exports = { install };
