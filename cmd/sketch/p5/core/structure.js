// The functions with which a sketch steers its own loop.
'use strict';

const { runHooks } = require('./addons.js');
const { unbindGlobals } = require('./globals.js');
const { draw } = require('./lifecycle.js');

/** @type {Record<string, (this: P5, count?: unknown) => unknown>} */
const methods = {
    noLoop() {
        this._loop = false;
    },
    loop() {
        this._loop = !this._isRemoved;
    },
    isLooping() {
        return this._loop;
    },
    redraw(count) {
        /** @type {(left: number) => Promise<void> | undefined} */
        const repeat = left => {
            while (left-- > 0) {
                const drawing = draw(this);
                if (drawing) return drawing.then(() => repeat(left));
            }
        };
        const drawing = repeat(Math.max(parseInt(String(count), 10) || 1, 1));
        return this._version === 2 ? Promise.resolve(drawing) : undefined;
    },
    _incrementPreload() {
        this._countPreload?.(1);
    },
    _decrementPreload() {
        this._countPreload?.(-1);
    },
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    Object.assign(fn, methods);
    /** @this {P5} */
    fn.remove = function () {
        if (this._isRemoved) return;
        this._isRemoved = true;
        this._loop = false;
        runHooks(this, 'remove');
        this.removeElements?.();
        this.canvas?.remove?.();
        p5._instances = p5._instances.filter((/** @type {P5} */ other) => other !== this);
        if (p5.instance !== this) return;
        unbindGlobals(this);
        p5.instance = null;
    };
}

module.exports = { install };
