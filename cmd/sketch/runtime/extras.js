// The global `p5render`: what a sketch can have here and not in a browser.
'use strict';

const bridge = require('../bridge/native.js');
const { settings } = require('./host.js');

/** @type {number | undefined} */
let easeRow;

module.exports = Object.freeze({
    // A sketch that seeds itself can use `window.p5render?.seed`, and still runs in a browser.
    seed: settings.seed,
    /** @type {(t: number, easing: string | number[]) => number} */
    ease(t, easing) {
        easeRow ??= bridge.bind('ease', '').index;
        return bridge.call(easeRow, null, t, easing);
    },
});
