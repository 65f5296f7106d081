// Version 2's vertices, splines and points.
'use strict';

const { Command } = require('../../bridge/queue.js');
const { canvasFor } = require('../drawing/forward.js');

const rows = {
    beginContour: new Command('p5.beginContour'),
    beginShape: new Command('p5.beginShape'),
    bezierVertex: new Command('p5.bezierVertex'),
    endContour: new Command('p5.endContour'),
    endShape: new Command('p5.endShape'),
    point: new Command('p5.point'),
    quadraticVertex: new Command('p5.quadraticVertex'),
    splineVertex: new Command('splineVertex'),
    vertex: new Command('p5.vertex'),
};

/**
 * A function that takes x and y, then perhaps z, then perhaps u and v.
 * @param {(owner: P5, x: number, y: number, z: number, u: number, v: number) => void} send
 * @returns {(this: P5, x: number, y: number, a?: number, b?: number, c?: number) => void}
 */
function takingVertex(send) {
    return function (x, y, a = 0, b = undefined, c = undefined) {
        if (b === undefined) send(this, x, y, a, 0, 0);
        else if (c === undefined) send(this, x, y, 0, a, b);
        else send(this, x, y, a, b, c);
    };
}

const vertex = takingVertex((owner, x, y, z, u, v) => {
    rows.vertex.send(canvasFor(owner, rows.vertex), 5, x, y, z, u, v);
});

const bezierVertex = takingVertex((owner, x, y, z, u, v) => {
    const canvas = canvasFor(owner, rows.bezierVertex);
    const isQuadratic = owner._renderer._state2.bezierOrder === 2;
    (isQuadratic ? rows.quadraticVertex : rows.bezierVertex).send(canvas, 5, x, y, z, u, v);
});

const splineVertex = takingVertex((owner, x, y, z, u, v) => {
    const canvas = canvasFor(owner, rows.splineVertex);
    const { tightness, ends } = owner._renderer._state2;
    if (ends !== owner.EXCLUDE) rows.splineVertex.send(canvas, 6, x, y, z, u, v, tightness);
    else rows.splineVertex.sendAll(canvas, [x, y, z, u, v, tightness, true]);
});

/** @type {(this: P5, kind?: unknown) => void} */
function beginShape(kind) {
    rows.beginShape.send(canvasFor(this, rows.beginShape), kind === undefined ? 0 : 1, kind);
}

/** @type {(this: P5, mode?: unknown, count?: number) => void} */
function endShape(mode, count = typeof mode === 'number' ? mode : 1) {
    rows.endShape.send(canvasFor(this, rows.endShape), 2, Number(mode === this.CLOSE), count);
}

/**
 * A function that draws one curve through four points, of two numbers each or of three.
 * @param {(this: P5, x: number, y: number, z: number) => void} addPoint
 * @returns {(this: P5, ...values: number[]) => P5}
 */
function curveOf(addPoint) {
    return function (...values) {
        const size = values.length >= 12 ? 3 : 2;
        beginShape.call(this);
        for (let at = 0; at < 4 * size; at += size)
            addPoint.call(this, values[at], values[at + 1], size === 3 ? values[at + 2] : 0);
        endShape.call(this);
        return this;
    };
}

/** @type {(this: P5, x: any, y?: number, z?: number) => P5} */
function point(x, y, z = 0) {
    const canvas = canvasFor(this, rows.point);
    if (typeof x === 'object' && x !== null) rows.point.send(canvas, 3, x.x, x.y, x.z);
    else rows.point.send(canvas, 3, x, y, z);
    return this;
}

/** @type {(this: P5, values?: { tightness?: number, ends?: symbol }) => unknown} */
function splineProperties(values) {
    const { tightness, ends } = { ...this._renderer._state2, ...values };
    if (values === undefined) return { ends, tightness };
    this._change({ tightness, ends });
    return undefined;
}

/** @type {(this: P5, name: string, value?: unknown) => unknown} */
function splineProperty(name, value) {
    if (value === undefined) return this.splineProperties()[name];
    return this.splineProperties({ [name]: value });
}

/**
 * Measures a spline's span through the Bézier curve that is the same.
 * @param {(...values: number[]) => number} measure
 * @returns {(this: P5, a: number, b: number, c: number, d: number, t: number) => number}
 */
function alongSpline(measure) {
    return function (a, b, c, d, t) {
        const pull = (1 - this._renderer._state2.tightness) / 6;
        return measure(b, b + pull * (c - a), c - pull * (d - b), c, t);
    };
}

/** @type {(this: P5, order?: number) => number | undefined} */
function bezierOrder(order) {
    if (order === undefined) return this._renderer._state2.bezierOrder;
    if (order !== 2 && order !== 3)
        throw new RangeError(`bezierOrder() needs 2 or 3, not ${order}`);
    this._change({ bezierOrder: order });
    return undefined;
}

/** @type {(this: P5, density?: number) => number | P5} */
function curveDetail(density) {
    if (!this._renderer.isP3D)
        throw new Error('curveDetail() needs a canvas that was created with WEBGL');
    if (density === undefined) return this._renderer._state2.curveDetail;
    this._change({ curveDetail: density });
    return this;
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, {
        beginShape, bezierOrder, bezierVertex, curveDetail, endShape, point, splineProperties,
        splineProperty, splineVertex, vertex,
        spline: curveOf(splineVertex),
        splinePoint: alongSpline(fn.bezierPoint),
        splineTangent: alongSpline(fn.bezierTangent),
    });
    fn.bezier = curveOf(function (x, y, z) {
        rows.bezierVertex.send(this._renderer._handle, 5, x, y, z, 0, 0);
    });
    fn.beginContour = function () {
        rows.beginContour.send(canvasFor(this, rows.beginContour), 0);
    };
    /** @type {(this: P5, mode?: string) => void} */
    fn.endContour = function (mode) {
        rows.endContour.send(canvasFor(this, rows.endContour), 1, Number(mode === this.CLOSE));
    };
}

module.exports = { install };
