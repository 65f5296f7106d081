// Stands in for CCapture and p5.capture. Recording is p5render's own job, so they record nothing.
'use strict';

class CCapture {
    start() {}
    stop() {}
    capture() {}
    save() {}
    on() {}
}

class P5Capture {
    static #instance = new P5Capture();
    state = 'idle';

    static getInstance() {
        return P5Capture.#instance;
    }

    static setDefaultOptions() {}

    async start() {
        this.state = 'capturing';
    }

    async stop() {
        this.state = 'idle';
    }
}

/** @type {P5Module['install']} */
function install() {
    Object.assign(globalThis, { CCapture, P5Capture });
}

module.exports = { install };
