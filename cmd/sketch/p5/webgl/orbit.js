// orbitControl(): the left button turns the camera about its centre, the right one moves both, and
// the wheel changes their distance. Each motion dies away over the next frames.
'use strict';

const { Command } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');
const { Vector } = require('../math/vector.js');

/** @typedef {Record<'turnX' | 'turnY' | 'moveX' | 'moveY' | 'zoom', number>} Speeds */

const DAMPING = 0.85;
const TURN_GAIN = 0.6, MOVE_GAIN = 0.15, ZOOM_STEP = 0.01;
const AT_REST = 1e-3;

const place = new Command('camera');

/**
 * Adds this frame's input to the speeds.
 * @param {P5} instance
 * @param {Speeds} speeds
 * @param {number[]} sensitivity Along x, y and z.
 */
function accelerate(instance, speeds, [alongX, alongY, alongZ]) {
    const { mouseX, mouseY, width, height } = instance;
    if (!(mouseX > 0 && mouseX < width && mouseY > 0 && mouseY < height)) return;
    speeds.zoom += ZOOM_STEP * alongZ * Math.sign(instance._mouseWheelDeltaY ?? 0);
    instance._mouseWheelDeltaY = 0;
    if (!instance.mouseIsPressed) return;

    const [x, y] = [mouseX - instance.pmouseX, mouseY - instance.pmouseY];
    if (instance.mouseButton === instance.RIGHT || instance.mouseButton?.right) {
        speeds.moveX += MOVE_GAIN * x;
        speeds.moveY += MOVE_GAIN * y;
    } else {
        speeds.turnX -= (TURN_GAIN * alongX * x) / Math.min(width, height);
        speeds.turnY += (TURN_GAIN * alongY * y) / Math.min(width, height);
    }
}

/**
 * The eye's offset from the centre after one frame's turn. It stops short of the poles.
 * @type {(offset: Vector, up: Vector, speeds: Speeds) => Vector}
 */
function turn(offset, up, speeds) {
    const front = offset.copy().normalize();
    const side = up.cross(front).normalize(), level = side.cross(up);
    const polar = Math.acos(Math.min(Math.max(front.dot(up), -1), 1)) + speeds.turnY;
    const phi = Math.min(Math.max(polar, AT_REST), Math.PI - AT_REST);
    return up
        .copy()
        .mult(Math.cos(phi))
        .add(side.mult(Math.sin(phi) * Math.sin(speeds.turnX)))
        .add(level.mult(Math.sin(phi) * Math.cos(speeds.turnX)))
        .mult(offset.mag() * 10 ** speeds.zoom);
}

/** @type {(owner: P5, speeds: Speeds) => void} */
function moveCamera(owner, speeds) {
    const { placement, projection } = owner._renderer._curCamera._describe();
    const [eye, center, up] = [0, 3, 6].map(at => new Vector(...placement.slice(at, at + 3)));
    const offset = turn(eye.sub(center), up.normalize(), speeds);

    // What lies at the centre follows the mouse.
    const depth = projection[15] === 0 ? offset.mag() : 1;
    const unitsPerPixel = (2 * depth) / Math.abs(projection[5] * owner.height);
    const right = up.cross(offset).normalize(), down = offset.cross(right).normalize();
    center.sub(right.mult(speeds.moveX).add(down.mult(speeds.moveY)).mult(unitsPerPixel));
    const points = [offset.add(center), center, up];
    place.sendAll(owner._renderer._handle, points.flatMap(({ x, y, z }) => [x, y, z]));
}

/** @type {(this: P5, alongX?: number, alongY?: number, alongZ?: number) => P5} */
function orbitControl(alongX = 1, alongY = alongX, alongZ = 1) {
    canvasFor(this, place);
    /** @type {Speeds} */
    const speeds = (this._renderer._orbit ??= { turnX: 0, turnY: 0, moveX: 0, moveY: 0, zoom: 0 });
    accelerate(this, speeds, [alongX, alongY, alongZ]);
    if (Object.values(speeds).every(speed => Math.abs(speed) < AT_REST)) return this;
    moveCamera(this, speeds);
    for (const [name, speed] of Object.entries(speeds)) Reflect.set(speeds, name, speed * DAMPING);
    return this;
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    fn.orbitControl = orbitControl;
}

module.exports = { install };
