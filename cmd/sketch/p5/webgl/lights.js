// Lights and materials.
'use strict';

const { Command } = require('../../bridge/queue.js');
const { readColor, rgba } = require('../color/read.js');
const { canvasFor, define, forward, forwardColor } = require('../drawing/forward.js');

/**
 * A light takes a colour and then some points, each as one value or as three numbers. A spot's
 * angle follows those.
 * @param {string} name
 * @param {number} pointCount
 * @returns {import('../drawing/forward.js').Method}
 */
function forwardLight(name, pointCount) {
    const command = new Command(name);
    return function (...values) {
        const owner = /** @type {import('../color/mode.js').ColorOwner & P5} */ (this);
        const colorCount = typeof values[0] === 'number' ? 3 : 1;
        readColor(owner, colorCount, values[0], values[1], values[2]);

        /** @type {unknown[]} */
        const given = [rgba[0], rgba[1], rgba[2]];
        let at = colorCount;
        for (let point = 0; point < pointCount; point++) {
            const first = values[at];
            if (typeof first === 'object' && first) given.push(first.x, first.y, first.z);
            else given.push(first, values[at + 1], values[at + 2] ?? 0);
            at += typeof first === 'object' ? 1 : 3;
        }
        if (pointCount > 1 && at < values.length) {
            given.push(this._toRadians(values[at]), values[at + 1]);
        }
        command.sendAll(canvasFor(this, command), given);
        return this;
    };
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    define(fn, forward, [
        'imageLight', 'lightFalloff', 'lights', 'metalness', 'noLights', 'normalMaterial',
        'panorama', 'pbrMaterial', 'shininess', 'studioLight',
    ]);
    define(fn, forwardColor, [
        'ambientLight', 'ambientMaterial', 'emissiveMaterial', 'specularColor', 'specularMaterial',
    ]);
    fn.directionalLight = forwardLight('directionalLight', 1);
    fn.pointLight = forwardLight('pointLight', 1);
    fn.spotLight = forwardLight('spotLight', 2);
}

module.exports = { install };
